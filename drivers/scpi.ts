import type { InstrumentIdentity } from "../src/result/evidence.ts";
import { InstrumentError } from "../src/visa/resource.ts";
import type { DriverContext } from "./instrument.ts";

export interface QueuedError {
  code: number;
  /** The whole reply, such as `-113,"Undefined header"`. */
  reply: string;
}

const ERROR_QUERY = "SYST:ERR?";
/** More than any supported instrument's queue holds. */
const MAX_QUEUED_ERRORS = 40;
const MAX_QUOTED_LENGTH = 80;
/** A long reply gets a second for each this many bytes, on top of the ordinary deadline. */
const SLOW_LINK_BYTES_PER_S = 250_000;

/** A driver's exchanges with its instrument, under one abort signal. */
export class Scpi {
  constructor(
    private readonly context: DriverContext,
    private readonly signal?: AbortSignal,
  ) {}

  get timeoutMs(): number {
    return this.context.timeoutMs;
  }

  /** The same link, with more time for a gate or a sweep. */
  allowing(extraMs: number): Scpi {
    return new Scpi(
      { ...this.context, timeoutMs: Math.ceil(this.timeoutMs + extraMs) },
      this.signal,
    );
  }

  async read(): Promise<string> {
    const { resource, timeoutMs } = this.context;
    return (await resource.read({ timeoutMs, signal: this.signal })).trim();
  }

  clear(): Promise<void> {
    return this.context.resource.clear({ timeoutMs: this.timeoutMs, signal: this.signal });
  }

  /** Sends the commands as one message. */
  write(...commands: string[]): Promise<void> {
    const { resource, timeoutMs } = this.context;
    return resource.write(joinCommands(commands), { timeoutMs, signal: this.signal });
  }

  async query(command: string): Promise<string> {
    const { resource, timeoutMs } = this.context;
    return (await resource.query(command, { timeoutMs, signal: this.signal })).trim();
  }

  /** Several queries in one round trip. Only the last one's reply may hold a semicolon. */
  async queryEach(queries: readonly string[]): Promise<string[]> {
    const command = joinCommands(queries);
    const reply = await this.query(command);
    const parts = reply.split(";");
    if (parts.length < queries.length) {
      throw this.badReply(command, reply, `${queries.length} answers`);
    }
    const last = parts.splice(queries.length - 1).join(";");
    return [...parts, last].map((part) => part.trim());
  }

  queryBlock(command: string, expectedBytes: number): Promise<Buffer> {
    const timeoutMs = this.timeoutMs + Math.floor(expectedBytes / SLOW_LINK_BYTES_PER_S) * 1000;
    return this.context.resource.queryBlock(command, { timeoutMs, signal: this.signal });
  }

  async sleep(durationMs: number): Promise<void> {
    try {
      await this.context.clock.sleep(durationMs, this.signal);
    } catch (error) {
      throw this.signal?.aborted ? this.error("aborted", undefined, "cancelled") : error;
    }
  }

  /** The reply to `*IDN?`. Options are left for the driver to ask about. */
  async identify(): Promise<InstrumentIdentity> {
    const idn = await this.query("*IDN?");
    const [maker = "", model = "", serial = "", ...firmware] = splitFields(idn);
    return { idn, maker, model, serial, firmware: firmware.join(","), options: [] };
  }

  /** The options that are fitted. */
  async options(): Promise<string[]> {
    const reply = await this.query("*OPT?");
    return splitFields(reply.replaceAll('"', "")).filter((option) => !/^\+?0*$/.test(option));
  }

  /** Empties the error queue. `firstReply` is an answer to `SYST:ERR?` that is already at hand. */
  async *drainErrors(firstReply?: string): AsyncGenerator<QueuedError> {
    let reply = firstReply ?? (await this.query(ERROR_QUERY));
    for (let count = 0; count < MAX_QUEUED_ERRORS; count += 1) {
      const code = /^([+-]?\d+)\s*(,|$)/.exec(reply)?.[1];
      if (code === undefined) throw this.badReply(ERROR_QUERY, reply, "an error number");
      if (Number(code) === 0) return;
      yield { code: Number(code), reply };
      reply = await this.query(ERROR_QUERY);
    }
    throw this.error("rejected", ERROR_QUERY, `the error queue never empties: ${quote(reply)}`);
  }

  /** A status register or a boolean. */
  parseRegister(command: string, reply: string): number {
    const value = /^\+?\d+(\.\d*)?(E[+-]?\d+)?$/i.test(reply) ? Number(reply) : Number.NaN;
    if (Number.isInteger(value) && value <= 0xffff) return value;
    throw this.badReply(command, reply, "a whole number");
  }

  /** Comma-separated readings, valid or not, as they were sent. */
  parseReadings(command: string, reply: string, most: number): string[] {
    const texts = reply.trim() === "" ? [] : splitFields(reply);
    if (texts.some((text, index) => isSplitNumber(text, texts[index + 1]))) {
      throw this.badReply(command, reply, "numbers with a decimal point, not a comma");
    }
    if (texts.length > most) {
      throw this.badReply(command, reply, `at most ${most} readings, not ${texts.length}`);
    }
    return texts;
  }

  badReply(command: string, reply: string, expected: string): InstrumentError {
    return this.error("bad-reply", command, `expected ${expected}; got ${quote(reply)}`);
  }

  error(
    kind: InstrumentError["kind"],
    command: string | undefined,
    cause: string,
  ): InstrumentError {
    return new InstrumentError(kind, this.context.resource.address, command, cause);
  }
}

/** SCPI's 9.91E37, however it is spelled. */
export function isNotANumber(text: string): boolean {
  return /^\+?9\.910*E\+?0*37$/i.test(text);
}

/** An instrument's text, made safe and short enough for a message. */
export function quote(reply: string): string {
  const shown = reply.slice(0, MAX_QUOTED_LENGTH).replace(/[^ -~]/g, "?");
  return `'${shown}${reply.length > MAX_QUOTED_LENGTH ? "…" : ""}'`;
}

/** The colon returns to the root of the command tree; common commands take none. */
function joinCommands(commands: readonly string[]): string {
  return commands
    .map((command, index) => (index === 0 || command.startsWith("*") ? command : `:${command}`))
    .join(";");
}

function splitFields(reply: string): string[] {
  const fields = reply.split(",");
  return /\s/.test(reply) ? fields.map((field) => field.trim()) : fields;
}

// `+1,568E+008` must not become the two readings 1 and 568E+008.
function isSplitNumber(text: string, next = ""): boolean {
  return !text.includes(".") && /^[+-]?\d+$/.test(text) && /^\d/.test(next);
}
