import { EventEmitter, once } from "node:events";
import type { Reply, Session, SimulatedInstrument } from "../instrument.ts";
import { deliver } from "./commands.ts";

const MESSAGE_AVAILABLE = 16;
const MAX_WAITING_PIECES = 16;

/** A session whose replies wait in the output queue until they are read, as on GPIB and VXI-11. */
export class Talker {
  readonly #changes = new EventEmitter();
  readonly #session: Session | undefined;
  #output: Reply[] = [];

  constructor(instrument: SimulatedInstrument, hangUp: () => void) {
    this.#session = instrument.open({ send: (reply) => this.#queue(reply), hangUp });
  }

  get isRefused(): boolean {
    return this.#session === undefined;
  }

  get statusByte(): number {
    return (this.#session?.statusByte() ?? 0) | (this.#output.length > 0 ? MESSAGE_AVAILABLE : 0);
  }

  /** A new message costs the client the reply that it had not read. */
  write(message: Buffer): void {
    this.#empty();
    if (this.#session) deliver(this.#session, message);
  }

  /** Stops after `terminator`, if one is given. Nothing if `signal` fires first. */
  async read(
    mostBytes: number,
    signal: AbortSignal,
    terminator?: number,
  ): Promise<Reply | undefined> {
    while (this.#output.length === 0 && !signal.aborted) {
      await once(this.#changes, "queued", { signal }).catch(() => {});
    }
    const reply = this.#output.shift();
    this.#changes.emit("taken");
    if (!reply) return undefined;
    const lineBytes = terminator === undefined ? 0 : reply.bytes.indexOf(terminator) + 1;
    const size = Math.min(mostBytes, lineBytes || Infinity);
    if (reply.bytes.length <= size) return reply;
    this.#output.unshift({ ...reply, bytes: reply.bytes.subarray(size) });
    return { ...reply, bytes: reply.bytes.subarray(0, size), end: false };
  }

  clear(): void {
    this.#session?.clear();
    this.#empty();
  }

  close(): void {
    this.#session?.close();
    this.#empty();
  }

  #empty(): void {
    this.#output = [];
    this.#changes.emit("taken");
  }

  async #queue(reply: Reply): Promise<void> {
    this.#output.push(reply);
    this.#changes.emit("queued");
    while (this.#output.length > MAX_WAITING_PIECES) await once(this.#changes, "taken");
  }
}

/** Runs `wait` with a signal that fires after `timeoutMs`, or when `controller` is aborted. */
export async function within<T>(
  timeoutMs: number,
  wait: (signal: AbortSignal) => Promise<T>,
  controller = new AbortController(),
): Promise<T> {
  const timer = setTimeout(() => controller.abort("timeout"), Math.min(timeoutMs, 2 ** 31 - 1));
  try {
    return await wait(controller.signal);
  } finally {
    clearTimeout(timer);
  }
}
