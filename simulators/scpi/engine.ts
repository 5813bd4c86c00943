import type { Client, Session, SimulatedInstrument } from "../instrument.ts";
import { WorkQueue } from "../work-queue.ts";
import { type Answer, CommandTree, type Connection } from "./command-tree.ts";
import type { ScpiDevice } from "./device.ts";
import { type ErrorEntry, ErrorQueue, ScpiError } from "./errors.ts";
import { type ProgramUnit, parseMessage } from "./parser.ts";
import { standardCommands } from "./standard-commands.ts";
import { STANDARD_EVENT } from "./status.ts";

/** Makes an instrument of a device. The device's commands may replace standard ones. */
export function scpiInstrument(device: ScpiDevice): SimulatedInstrument {
  const tree = new CommandTree({ ...standardCommands(device), ...device.commands });
  return {
    resultQuery: device.resultQuery,
    open: (client) => new ScpiSession(device, tree, client),
    powerCycle() {
      device.status.powerOn();
      device.powerOn();
    },
    close: () => device.close(),
  };
}

class ScpiSession implements Session, Connection {
  readonly errors: ErrorQueue;
  readonly #messages = new WorkQueue();

  constructor(
    private readonly device: ScpiDevice,
    private readonly tree: CommandTree,
    private readonly client: Client,
  ) {
    this.errors = new ErrorQueue(device.errorQueueSize);
  }

  receive(message: Buffer): void {
    const request = message.toString("latin1");
    void this.#messages.add(async (signal) => {
      const answers = await this.#answer(request, signal);
      if (answers.length === 0 || signal.aborted) return;
      await this.client.send({ bytes: joinAnswers(answers), end: true, request });
    });
  }

  settled(): Promise<void> {
    return this.#messages.settled();
  }

  clear(): void {
    this.#messages.cancel();
  }

  close(): void {
    this.#messages.cancel();
  }

  report(error: ErrorEntry): void {
    this.errors.push(error);
    this.device.status.latchError(error.code);
  }

  statusByte(): number {
    this.#update();
    return this.device.status.byte(!this.errors.isEmpty);
  }

  async #answer(request: string, signal: AbortSignal): Promise<Answer[]> {
    const answers: Answer[] = [];
    try {
      for (const unit of parseMessage(request)) {
        if (unit.isQuery && isIndefiniteBlock(answers.at(-1))) throw new ScpiError(-440);
        const answer = await this.#execute(unit, signal);
        if (answer !== undefined) answers.push(answer);
      }
    } catch (error) {
      if (!(error instanceof ScpiError)) throw error;
      this.report(error);
    }
    return answers;
  }

  /** A command error (-1xx) loses the rest of the message; any other, only its own command. */
  async #execute(unit: ProgramUnit, signal: AbortSignal): Promise<Answer | undefined> {
    signal.throwIfAborted();
    this.#update();
    try {
      return await this.tree.execute(unit, { connection: this, signal });
    } catch (error) {
      if (!(error instanceof ScpiError) || Math.trunc(error.code / 100) === -1) throw error;
      this.report(error);
      return undefined;
    }
  }

  #update(): void {
    const { status } = this.device;
    this.device.update();
    if (!status.awaitsCompletion || this.device.isBusy()) return;
    status.awaitsCompletion = false;
    status.standard.latch(STANDARD_EVENT.operationComplete);
  }
}

function isIndefiniteBlock(answer: Answer | undefined): boolean {
  return Buffer.isBuffer(answer) && answer.toString("latin1", 0, 2) === "#0";
}

function joinAnswers(answers: Answer[]): Buffer {
  const parts = answers.flatMap((answer, index) => [
    answer,
    index < answers.length - 1 ? ";" : "\n",
  ]);
  return Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part) : part)));
}
