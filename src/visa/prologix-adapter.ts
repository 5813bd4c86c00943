import type { PrologixAddress } from "./address.ts";
import { forAWhile } from "./deadlines.ts";
import { promptly } from "./promptly.ts";
import { SerialConnection } from "./serial-connection.ts";
import { TcpConnection } from "./tcp-connection.ts";
import { type ByteStream, type Deadline, LinkError } from "./transport.ts";
import { Turns } from "./turns.ts";

const READ_TIMEOUT_MS = 1000;
/** By then the adapter has surely given up a read or a poll that brought nothing. */
const EXPIRED_MS = READ_TIMEOUT_MS + 300;
const SET_UP = [
  "++savecfg 0",
  "++mode 1",
  "++auto 0",
  `++read_tmo_ms ${READ_TIMEOUT_MS}`,
  "++eos 3",
  "++eoi 1",
  "++eot_enable 0",
];
const VERSION_LINE = /(prologix|gpib|ver)[^\n]*\n/i;
const MAX_HEARD_BYTES = 4 << 20;
const ESC = "\x1b";

type AdapterAddress = PrologixAddress["adapter"];

const adapters = new Map<string, { adapter: Promise<PrologixAdapter>; users: number }>();

/** Shares one connection among all the instruments on a bus. The last to `release` it closes it. */
export async function shareAdapter(
  address: AdapterAddress,
  signal: AbortSignal,
): Promise<{ adapter: PrologixAdapter; release(): Promise<void> }> {
  const key = JSON.stringify(address);
  const shared = adapters.get(key) ?? { adapter: PrologixAdapter.open(address, signal), users: 0 };
  adapters.set(key, shared);
  shared.users += 1;
  let isReleased = false;
  const release = async (): Promise<void> => {
    if (isReleased) return;
    isReleased = true;
    shared.users -= 1;
    if (shared.users > 0) return;
    adapters.delete(key);
    await shared.adapter.then((adapter) => adapter.close()).catch(() => {});
  };
  try {
    return { adapter: await shared.adapter, release };
  } catch (error) {
    await release();
    throw error;
  }
}

/** A controller and its bus. `send`, `read` and `poll` are for the holder of `withBus`. */
export class PrologixAdapter {
  private readonly turns = new Turns();
  /** What came for an instrument after the bus had passed to another. */
  private readonly saved = new Map<number, Buffer>();
  private addressed?: number;
  private isReading = false;
  private version = "";
  private owedVersions = 0;
  private heard = "";

  static async open(address: AdapterAddress, signal: AbortSignal): Promise<PrologixAdapter> {
    const adapter = new PrologixAdapter(address, await openStream(address, signal));
    try {
      await adapter.setUp(signal);
      return adapter;
    } catch (error) {
      await adapter.close();
      throw error;
    }
  }

  private constructor(
    private readonly address: AdapterAddress,
    private stream: ByteStream,
  ) {}

  /** Runs `step` with the bus to itself, and this instrument addressed. */
  withBus<T>(gpibAddress: number, signal: AbortSignal, step: () => Promise<T>): Promise<T> {
    return this.inTurn(signal, async () => {
      await this.select(gpibAddress, signal);
      return step();
    });
  }

  /** A device clear, on a new connection if the adapter does not answer on this one. */
  clear(gpibAddress: number, deadline: Deadline): Promise<void> {
    const clearDevice = async (signal: AbortSignal): Promise<void> => {
      await this.select(gpibAddress, signal);
      await this.say(["++clr"], signal);
      await this.catchUp(signal);
      this.saved.delete(gpibAddress);
    };
    return this.inTurn(deadline.signal, async () => {
      if (await promptly(deadline, clearDevice)) return;
      await this.stream.close();
      this.stream = await openStream(this.address, deadline.signal);
      await this.setUp(deadline.signal);
      await clearDevice(deadline.signal);
    });
  }

  /** The adapter ends the message with EOI. */
  send(text: string, signal: AbortSignal): Promise<void> {
    this.isReading = false;
    this.stream.takeUnread();
    this.saved.delete(this.addressed as number);
    const escaped = text.replaceAll(ESC, ESC + ESC).replace(/[\r\n+]/g, `${ESC}$&`);
    return this.say([escaped], signal);
  }

  /** The instrument's next bytes, or none if the adapter's read expires first. */
  async read(signal: AbortSignal): Promise<Buffer> {
    const saved = this.saved.get(this.addressed as number);
    if (saved && this.saved.delete(this.addressed as number)) return saved;
    if (!this.isReading) await this.say(["++read eoi"], signal);
    this.isReading = true;
    const bytes = await forAWhile(EXPIRED_MS, signal, (brief) => this.stream.read(brief));
    return bytes ?? this.catchUp(signal);
  }

  /** The status byte, or nothing if the instrument is too busy to be polled. */
  async poll(signal: AbortSignal): Promise<number | undefined> {
    await this.say(["++spoll"], signal);
    const reply = await forAWhile(EXPIRED_MS, signal, (brief) => this.hearUntil(/\n/, brief));
    // An answer that comes after all must not pass for the instrument's reply.
    if (reply === undefined) return void (await this.catchUp(signal));
    if (/^\d{1,3}$/.test(reply.trim())) return Number(reply);
    throw new LinkError("protocol", "the adapter gave no status byte");
  }

  close(): Promise<void> {
    return this.stream.close();
  }

  private async setUp(signal: AbortSignal): Promise<void> {
    [this.addressed, this.owedVersions, this.heard] = [undefined, 0, ""];
    // The first answer may be run together with what an earlier user left unread.
    await this.say([...SET_UP, "++ver"], signal);
    await this.hearUntil(VERSION_LINE, signal);
    await this.say(["++ver"], signal);
    this.version = (await this.hearUntil(VERSION_LINE, signal)).trimStart();
  }

  private async select(gpibAddress: number, signal: AbortSignal): Promise<void> {
    const previous = this.addressed;
    if (previous === gpibAddress && this.owedVersions === 0) return;
    if (previous !== undefined) {
      const rest = await this.catchUp(signal);
      const earlier = this.saved.get(previous) ?? Buffer.alloc(0);
      if (rest.length > 0) this.saved.set(previous, Buffer.concat([earlier, rest]));
    }
    await this.say([`++addr ${gpibAddress}`], signal);
    this.addressed = gpibAddress;
  }

  /** Ends any read. The adapter works in order, so all that was on its way precedes its version. */
  private async catchUp(signal: AbortSignal): Promise<Buffer> {
    this.isReading = false;
    this.owedVersions += 1;
    await this.say(["++ver"], signal);
    while (this.heard.split(this.version).length <= this.owedVersions) await this.hear(signal);
    const rest = this.heard.slice(0, this.heard.indexOf(this.version));
    [this.owedVersions, this.heard] = [0, ""];
    return Buffer.from(rest, "latin1");
  }

  private async hearUntil(ending: RegExp, signal: AbortSignal): Promise<string> {
    while (!ending.test(this.heard)) await this.hear(signal);
    const text = this.heard;
    this.heard = "";
    return text;
  }

  private async hear(signal: AbortSignal): Promise<void> {
    if (this.heard.length > MAX_HEARD_BYTES)
      throw new LinkError("reply-too-large", "the adapter does not stop talking");
    this.heard += (await this.stream.read(signal)).toString("latin1");
  }

  private say(lines: readonly string[], signal: AbortSignal): Promise<void> {
    return this.stream.write(Buffer.from(`${lines.join("\n")}\n`, "latin1"), signal);
  }

  private async inTurn<T>(signal: AbortSignal, step: () => Promise<T>): Promise<T> {
    if (!this.turns.takeIfFree())
      await this.turns.wait(signal).catch(() => signal.throwIfAborted());
    try {
      signal.throwIfAborted();
      return await step();
    } finally {
      this.turns.giveBack();
    }
  }
}

function openStream(address: AdapterAddress, signal: AbortSignal): Promise<ByteStream> {
  return address.kind === "socket"
    ? TcpConnection.open(address.host, address.port, signal)
    : SerialConnection.open(address.path, { baudRate: 115_200 });
}
