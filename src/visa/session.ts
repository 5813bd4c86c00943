import { InputError } from "../common/errors.ts";
import { Deadlines, withContext } from "./deadlines.ts";
import { ReplyReader } from "./reply-reader.ts";
import type { ExchangeOptions, Resource } from "./resource.ts";
import { type Deadline, LinkError, type Transport } from "./transport.ts";
import { Turns } from "./turns.ts";

type Step<T> = (deadline: Deadline) => Promise<T>;

const NO_OPTIONS: ExchangeOptions = {};
const QUOTED_STRINGS = /"[^"]*"|'[^']*'/g;

/** SCPI exchanges over any transport: one at a time, each with a deadline. */
export class Session implements Resource {
  private readonly reader: ReplyReader;
  private readonly deadlines = new Deadlines();
  private readonly turns = new Turns();
  /** A reply may still be on its way, so the link must be cleared before its next use. */
  private outOfStep = false;
  /** Reconnecting unasked could hide a restart of the instrument, and the loss of its settings. */
  private loss: LinkError | undefined;
  private closing: Promise<void> | undefined;
  private readonly readLine: Step<string> = (deadline) => this.reader.readLine(deadline);

  constructor(
    readonly address: string,
    private readonly transport: Transport,
    private readonly limits: { timeoutMs: number; maxReplyBytes: number },
  ) {
    this.reader = new ReplyReader(transport, limits.maxReplyBytes);
  }

  write(command: string, options?: ExchangeOptions): Promise<void> {
    return this.inTurn(command, options);
  }

  query(command: string, options?: ExchangeOptions): Promise<string> {
    return this.inTurn(command, options, this.readLine);
  }

  read(options?: ExchangeOptions): Promise<string> {
    return this.inTurn(undefined, options, this.readLine);
  }

  queryBlock(command: string, options?: ExchangeOptions): Promise<Buffer> {
    return this.inTurn(command, options, (deadline) => this.reader.readBlock(deadline));
  }

  clear(options?: ExchangeOptions): Promise<void> {
    return this.inTurn(undefined, options, (deadline) => this.recover(deadline));
  }

  close(): Promise<void> {
    this.deadlines.interrupt(closed());
    this.closing ??= this.closeInTurn();
    return this.closing;
  }

  private async closeInTurn(): Promise<void> {
    if (!this.turns.takeIfFree()) await this.turns.wait();
    this.turns.giveBack();
    await this.transport.close();
  }

  private send(command: string, deadline: Deadline): Promise<void> {
    requireOneLine(command);
    if (this.loss) throw this.loss;
    const wasOutOfStep = this.outOfStep;
    this.outOfStep = true;
    const message = Buffer.from(`${command}\n`);
    if (!wasOutOfStep && this.reader.dropUnsolicited())
      return this.transport.send(message, deadline);
    return this.recover(deadline).then(() => {
      this.outOfStep = true;
      return this.transport.send(message, deadline);
    });
  }

  private async recover(deadline: Deadline): Promise<void> {
    this.outOfStep = true;
    await this.transport.clear(deadline);
    this.reader.reset();
    this.loss = undefined;
    this.outOfStep = false;
  }

  /** Sends the command, if there is one, and then takes the step, if there is one. */
  private async inTurn<T = void>(
    command: string | undefined,
    { timeoutMs = this.limits.timeoutMs, signal }: ExchangeOptions = NO_OPTIONS,
    step?: Step<T>,
  ): Promise<T> {
    if (!this.turns.takeIfFree()) {
      await this.turns.wait(signal).catch((error: unknown) => this.fail(error, command));
    }
    try {
      if (this.closing) throw closed();
      const deadline = this.deadlines.begin(timeoutMs, signal);
      if (command !== undefined) await this.send(command, deadline);
      const result = (await step?.(deadline)) as T;
      // A query that is only written has a reply that nobody will read.
      if (command !== undefined) this.outOfStep = !step && isQuery(command);
      return result;
    } catch (error) {
      return this.fail(error, command);
    } finally {
      this.deadlines.end();
      this.turns.giveBack();
    }
  }

  private fail(error: unknown, command: string | undefined): never {
    if (error instanceof LinkError && error.kind === "disconnected") this.loss = error;
    throw withContext(error, this.address, command);
  }
}

function isQuery(command: string): boolean {
  return command.replace(QUOTED_STRINGS, "").includes("?");
}

function requireOneLine(command: string): void {
  if (!/[\r\n]/.test(command)) return;
  const problem = "holds a line break: send one line at a time, or join commands with ;:";
  throw new InputError("bad-command", `The command ${JSON.stringify(command)} ${problem}`);
}

function closed(): LinkError {
  return new LinkError("disconnected", "the session is closed");
}
