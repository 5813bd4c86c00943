import { type ErrorEntry, type ErrorQueue, ScpiError } from "./errors.ts";
import type { ProgramUnit } from "./parser.ts";

/** The part of an instrument that belongs to one connection. */
export interface Connection {
  readonly errors: ErrorQueue;
  /** Queues an error and sets its bit in the event status register. */
  report(error: ErrorEntry): void;
  statusByte(): number;
}

export interface Call {
  parameters: string[];
  /** The number at the header's `#`; 1 if it was left out. */
  suffix: number;
  connection: Connection;
  /** Aborted by device clear, and when the client leaves. */
  signal: AbortSignal;
}

export type Answer = string | Buffer;

export interface Command {
  run?(call: Call): unknown;
  query?(call: Call): Answer | Promise<Answer>;
  /** The most parameters that each form takes. None by default. */
  runTakes?: number;
  queryTakes?: number;
}

/** Commands by header, written as manuals do: `[SENSe:]FREQuency:GATE:TIME`, `INPut#:IMPedance`. */
export type Commands = Record<string, Command>;

export function shortForm(mnemonic: string): string {
  return mnemonic.replace(/[a-z]+/g, "");
}

export class CommandTree {
  readonly #entries: { pattern: RegExp; command: Command }[];

  constructor(commands: Commands) {
    this.#entries = Object.entries(commands).map(([header, command]) => ({
      pattern: headerPattern(header),
      command,
    }));
  }

  async execute(
    { header, isQuery, parameters }: ProgramUnit,
    context: Pick<Call, "connection" | "signal">,
  ): Promise<Answer | undefined> {
    const entry = this.#entries.find(
      ({ pattern, command }) => (isQuery ? command.query : command.run) && pattern.test(header),
    );
    if (!entry) throw new ScpiError(-113);
    const { pattern, command } = entry;
    const most = (isQuery ? command.queryTakes : command.runTakes) ?? 0;
    if (parameters.length > most) throw new ScpiError(-108);
    const call = { ...context, parameters, suffix: Number(pattern.exec(header)?.[1] ?? 1) };
    if (isQuery) return command.query?.(call);
    await command.run?.(call);
    return undefined;
  }
}

function headerPattern(header: string): RegExp {
  const source = header
    .replace(/[A-Za-z]+/g, (word) => `(?:${shortForm(word)}|${word.toUpperCase()})`)
    .replace("*", "\\*")
    .replaceAll("[", "(?:")
    .replaceAll("]", ")?")
    .replaceAll("#", "(\\d+)?");
  return new RegExp(`^${source}$`);
}
