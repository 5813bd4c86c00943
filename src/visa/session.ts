import { InputError } from "../common/errors.ts";
import { Deadlines, withContext } from "./deadlines.ts";
import { ReplyReader } from "./reply-reader.ts";
import type { ExchangeOptions, Resource } from "./resource.ts";
import { type Deadline, LinkError, type Transport } from "./transport.ts";
import { Turns } from "./turns.ts";

type Step<T> = (deadline: Deadline) => Promise<T>;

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

  constructor(
    readonly address: string,
    private readonly transport: Transport,
    private readonly limits: { timeoutMs: number; maxReplyBytes: number },
  ) {
    this.reader = new ReplyReader(transport, limits.maxReplyBytes);
  }

  write(command: string, options?: ExchangeOptions): Promise<void> {
    return this.inTurn(command, options, async (deadline) => {
      await this.send(command, deadline);
      // A query sent this way has a reply that nobody will read.
      this.outOfStep = command.replace(QUOTED_STRINGS, "").includes("?");
    });
  }

  query(command: string, options?: ExchangeOptions): Promise<string> {
    return this.ask(command, options, (deadline) => this.reader.readLine(deadline));
  }

  read(options?: ExchangeOptions): Promise<string> {
    return this.inTurn(undefined, options, (deadline) => this.reader.readLine(deadline));
  }

  queryBlock(command: string, options?: ExchangeOptions): Promise<Buffer> {
    return this.ask(command, options, (deadline) => this.reader.readBlock(deadline));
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

  private ask<T>(command: string, options: ExchangeOptions | undefined, read: Step<T>): Promise<T> {
    return this.inTurn(command, options, async (deadline) => {
      await this.send(command, deadline);
      const reply = await read(deadline);
      this.outOfStep = false;
      return reply;
    });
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

  private async inTurn<T>(
    command: string | undefined,
    { timeoutMs = this.limits.timeoutMs, signal }: ExchangeOptions = {},
    step: Step<T>,
  ): Promise<T> {
    if (!this.turns.takeIfFree()) {
      await this.turns.wait(signal).catch((error: unknown) => this.fail(error, command));
    }
    try {
      if (this.closing) throw closed();
      return await step(this.deadlines.begin(timeoutMs, signal));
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

function requireOneLine(command: string): void {
  if (!/[\r\n]/.test(command)) return;
  const problem = "holds a line break: send one line at a time, or join commands with ;:";
  throw new InputError("bad-command", `The command ${JSON.stringify(command)} ${problem}`);
}

function closed(): LinkError {
  return new LinkError("disconnected", "the session is closed");
}
