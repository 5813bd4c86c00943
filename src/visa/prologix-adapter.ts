import type { PrologixAddress } from "./address.ts";
import { SerialConnection } from "./serial-connection.ts";
import { TcpConnection } from "./tcp-connection.ts";
import { type ByteStream, LinkError } from "./transport.ts";

export const READ_TIMEOUT_MS = 1000;

const SET_UP = [
  "++savecfg 0",
  "++mode 1",
  "++auto 0",
  `++read_tmo_ms ${READ_TIMEOUT_MS}`,
  "++eos 3",
  "++eoi 1",
  "++eot_enable 0",
  "++ver",
];
const KEPT_CHARACTERS = 4096;

const adapters = new Map<string, { adapter: Promise<PrologixAdapter>; users: number }>();

/** One connection to an adapter, shared by all the instruments on its bus. */
export class PrologixAdapter {
  private version = "";
  private addressed?: number;
  private lastInLine: Promise<unknown> = Promise.resolve();

  /** `release` closes the connection when its last user leaves. */
  static async share(
    address: PrologixAddress["adapter"],
    signal: AbortSignal,
  ): Promise<{ adapter: PrologixAdapter; release(): Promise<void> }> {
    const key = JSON.stringify(address);
    const shared = adapters.get(key) ?? {
      adapter: PrologixAdapter.open(address, signal),
      users: 0,
    };
    adapters.set(key, shared);
    shared.users += 1;
    let isReleased = false;
    const release = async (): Promise<void> => {
      if (isReleased) return;
      isReleased = true;
      shared.users -= 1;
      if (shared.users > 0) return;
      adapters.delete(key);
      await shared.adapter.then(({ stream }) => stream.close()).catch(() => {});
    };
    try {
      return { adapter: await shared.adapter, release };
    } catch (error) {
      await release();
      throw error;
    }
  }

  private static async open(
    address: PrologixAddress["adapter"],
    signal: AbortSignal,
  ): Promise<PrologixAdapter> {
    const stream =
      address.kind === "socket"
        ? await TcpConnection.open(address.host, address.port, signal)
        : await SerialConnection.open(address.path, { baudRate: 115_200 });
    const adapter = new PrologixAdapter(stream);
    try {
      await adapter.say(SET_UP, signal);
      adapter.version = (await adapter.readUntil((text) => /\S.*\n/s.test(text), signal)).trim();
      return adapter;
    } catch (error) {
      await stream.close();
      throw error;
    }
  }

  private constructor(readonly stream: ByteStream) {}

  /** Runs `step` with the bus to itself, and this instrument addressed. */
  withBus<T>(gpibAddress: number, signal: AbortSignal, step: () => Promise<T>): Promise<T> {
    const turn = this.lastInLine.then(async () => {
      signal.throwIfAborted();
      if (this.addressed !== gpibAddress) {
        // Whatever another instrument's read may still bring must not be taken for this one's.
        if (this.addressed !== undefined) await this.flush(signal);
        await this.say([`++addr ${gpibAddress}`], signal);
        this.addressed = gpibAddress;
      }
      return step();
    });
    this.lastInLine = turn.catch(() => {});
    return turn;
  }

  say(lines: readonly string[], signal: AbortSignal): Promise<void> {
    return this.stream.write(Buffer.from(`${lines.join("\n")}\n`, "latin1"), signal);
  }

  /** The adapter takes commands in order, so all that precedes its version is stale. */
  async flush(signal: AbortSignal): Promise<void> {
    await this.say(["++ver"], signal);
    await this.readUntil((text) => text.includes(this.version) && text.endsWith("\n"), signal);
  }

  async statusByte(signal: AbortSignal): Promise<number> {
    await this.say(["++spoll"], signal);
    const reply = (await this.readUntil((text) => text.endsWith("\n"), signal)).trim();
    if (/^\d{1,3}$/.test(reply)) return Number(reply);
    throw new LinkError("protocol", "the adapter gave no status byte");
  }

  private async readUntil(isDone: (text: string) => boolean, signal: AbortSignal): Promise<string> {
    let text = "";
    while (!isDone(text)) {
      text = (text + (await this.stream.read(signal)).toString("latin1")).slice(-KEPT_CHARACTERS);
    }
    return text;
  }
}
