import { closeSync, fstatSync, fsyncSync, openSync, writeFileSync } from "node:fs";
import { FreqcheckError, InputError, messageOf } from "../common/errors.ts";
import type { Step, Tape } from "../visa/recording/tape.ts";
import { LinkError } from "../visa/transport.ts";
import { type Entry, type RecordingHead, RUN_CHANNEL } from "./recording-format.ts";

/** Writes a line as each step ends, so that the file is usable up to the moment of a crash. */
export class Recorder implements Tape {
  private readonly file: number;
  private readonly startMs: number;
  private readonly startTick = performance.now();
  private elapsedMs = 0;
  /** Kept for the end: a full disk must not come between the run and unkeying the transmitter. */
  private failure: unknown;

  constructor(
    private readonly path: string,
    head: RecordingHead,
  ) {
    this.file = openEmpty(path);
    this.startMs = Date.parse(head.startedAt);
    this.writeLine(head);
  }

  /** The time of the last step, which a replay can give again to the millisecond. */
  now(): Date {
    return new Date(this.startMs + this.elapsedMs);
  }

  async step<Result>(step: Step, perform: () => Promise<Result>): Promise<Result> {
    try {
      const result = await perform();
      this.write({ ...step, result });
      return result;
    } catch (error) {
      this.write({ ...step, error: describeError(error) });
      throw error;
    }
  }

  unasked(channel: string, take: () => string): string {
    const result = take();
    if (result !== "") this.write({ channel, action: "unasked", result });
    return result;
  }

  mark(action: "abort" | "end", result?: unknown): void {
    this.write({ channel: RUN_CHANNEL, action, result });
  }

  /** Gives the error that left the recording incomplete, if there was one. */
  close(): FreqcheckError | undefined {
    this.attempt(() => fsyncSync(this.file));
    closeSync(this.file);
    if (this.failure === undefined) return undefined;
    const message = `The run is stored, but its recording ${this.path} is incomplete: ${messageOf(this.failure)}`;
    return new FreqcheckError("recording-failed", message);
  }

  private write(entry: Omit<Entry, "ms">): void {
    this.elapsedMs = Math.round(performance.now() - this.startTick);
    this.writeLine({ ms: this.elapsedMs, ...entry });
  }

  private writeLine(data: object): void {
    this.attempt(() => writeFileSync(this.file, `${JSON.stringify(data)}\n`));
  }

  private attempt(write: () => void): void {
    try {
      if (this.failure === undefined) write();
    } catch (error) {
      this.failure = error;
    }
  }
}

function openEmpty(path: string): number {
  let file: number;
  try {
    file = openSync(path, "a");
  } catch (error) {
    throw new InputError("bad-recording", `Cannot record to ${path}: ${messageOf(error)}`);
  }
  if (fstatSync(file).size === 0) return file;
  closeSync(file);
  throw new InputError("bad-recording", `${path} exists, and is not overwritten. Name a new file.`);
}

function describeError(error: unknown): Entry["error"] {
  const message = messageOf(error);
  if (error instanceof LinkError) return { kind: error.kind, message };
  return { code: error instanceof FreqcheckError ? error.code : "failure", message };
}
