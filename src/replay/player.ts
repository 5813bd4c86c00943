import { setTimeout as delay, setImmediate as nextTurn } from "node:timers/promises";
import { FreqcheckError } from "../common/errors.ts";
import type { Step, Tape } from "../visa/recording/tape.ts";
import { InstrumentError, type InstrumentErrorKind } from "../visa/resource.ts";
import { LinkError } from "../visa/transport.ts";
import type { NumberedEntry, Recording } from "./read-recording.ts";
import { RUN_CHANNEL } from "./recording-format.ts";

const MAX_QUOTED_LENGTH = 200;

/** Answers each step from a recording. It performs nothing, so it can reach nothing. */
export class Player implements Tape {
  /** Each channel's entries, the next one last. */
  private readonly queues = new Map<string, NumberedEntry[]>();
  private readonly recordedAbort = new AbortController();
  private readonly abortLine: number;
  private readonly isWhole: boolean;
  private readonly startTick = performance.now();
  private elapsedMs = 0;
  /** Once the run has left the recording, nothing later in it can be trusted to fit. */
  private parting?: InstrumentError;

  constructor(
    private readonly recording: Recording,
    /** 1 keeps the recorded pace; with no speed, nothing waits. */
    private readonly pace: { speed?: number; signal?: AbortSignal },
  ) {
    for (const entry of recording.entries.toReversed()) {
      const queue = this.queues.get(entry.channel) ?? [];
      this.queues.set(entry.channel, queue);
      queue.push(entry);
    }
    const marks = this.queues.get(RUN_CHANNEL) ?? [];
    this.abortLine = marks.find(({ action }) => action === "abort")?.line ?? Infinity;
    this.isWhole = marks.some(({ action }) => action === "end");
  }

  /** Fires where the recorded run was stopped. */
  get signal(): AbortSignal {
    return this.recordedAbort.signal;
  }

  /** The first thing that was sent when recording and has not been sent now. */
  get unsent(): NumberedEntry | undefined {
    const left = [...this.queues.values()].flat().filter(({ action }) => action === "send");
    return left.sort((a, b) => a.line - b.line)[0];
  }

  now(): Date {
    return new Date(Date.parse(this.recording.head.startedAt) + this.elapsedMs);
  }

  async step<Result>(step: Step): Promise<Result> {
    const { ms, result, error } = this.take(step);
    await this.keepPace(ms);
    this.elapsedMs = Math.max(this.elapsedMs, ms);
    if (error?.kind) throw new LinkError(error.kind as InstrumentErrorKind, error.message);
    if (error) throw new FreqcheckError(error.code ?? "failure", error.message);
    return result as Result;
  }

  unasked(channel: string): string {
    const queue = this.queues.get(channel);
    return queue?.at(-1)?.action === "unasked" ? String(queue.pop()?.result) : "";
  }

  private take(step: Step): NumberedEntry {
    if (this.parting) throw this.parting;
    const queue = this.queues.get(step.channel) ?? [];
    const next = queue.at(-1);
    const fits = next?.action === step.action && next.sent === step.sent;
    if (this.abortLine < (next?.line ?? Infinity) && !this.signal.aborted) {
      this.recordedAbort.abort();
      if (!fits) throw new LinkError("aborted", "cancelled");
    }
    if (fits) return queue.pop() as NumberedEntry;
    const cause = this.describeParting(step, next);
    this.parting = new InstrumentError("protocol", step.channel, undefined, cause);
    throw this.parting;
  }

  private describeParting(step: Step, next: NumberedEntry | undefined): string {
    const { name, entries } = this.recording;
    const lastLine = entries.at(-1)?.line ?? 1;
    if (!next && !this.isWhole) return `the recording was cut short after ${name}:${lastLine}`;
    const recorded = next ? describeStep(next) : "nothing more";
    const place = `${name}:${next?.line ?? lastLine}`;
    return `the replay parts from the recording at ${place}, which has ${recorded}, where the driver now has ${describeStep(step)}`;
  }

  private async keepPace(recordedMs: number): Promise<void> {
    const { speed, signal } = this.pace;
    const waitMs = speed ? recordedMs / speed - (performance.now() - this.startTick) : 0;
    // Even at full speed each step takes a turn of the event loop, so that Ctrl-C is heard.
    if (waitMs <= 0) return nextTurn();
    // Cutting the wait short is enough: the run itself acts on the signal.
    await delay(waitMs, undefined, { signal }).catch(() => {});
  }
}

export function describeStep({ action, sent }: Step): string {
  if (sent === undefined) return action;
  return `${action} ${JSON.stringify(sent.trimEnd().slice(0, MAX_QUOTED_LENGTH))}`;
}
