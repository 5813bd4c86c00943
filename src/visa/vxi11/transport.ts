import type { LanDeviceAddress } from "../address.ts";
import { forAWhile } from "../deadlines.ts";
import { promptly } from "../promptly.ts";
import {
  type Chunk,
  type Deadline,
  LinkError,
  type LinkOptions,
  type Transport,
} from "../transport.ts";
import { type Program, RpcClient, type XdrReader, type XdrValue } from "./rpc.ts";

const PORTMAPPER = [100_000, 2] as const;
const CORE = [0x06_07af, 1] as const;
const ABORT = [0x06_07b0, 1] as const;
const [GET_PORT, TCP, DEVICE_ABORT] = [3, 6, 1];
const [CREATE_LINK, WRITE, READ, CLEAR, DESTROY_LINK] = [10, 11, 12, 15, 23];
const [FLAG_END, REASON_END] = [8, 4];
const [INVALID_LINK, BAD_PARAMETER, IO_TIMEOUT] = [4, 5, 15];
const MAX_TRANSFER_BYTES = 1 << 20;
const USUAL_TRANSFER_BYTES = 4096;
const LEAST_READ_BYTES = 256;
const MAX_PORT = 0xffff;
const PARTING_MS = 500;
const NO_BYTES = Buffer.alloc(0);

const ERRORS: Readonly<Record<number, string>> = {
  3: "the device is not accessible",
  4: "the link is no longer valid",
  5: "a parameter was refused",
  8: "the instrument does not support this operation",
  9: "the instrument has no free link",
  11: "another client has locked the instrument",
  17: "an I/O error; behind a gateway, check the GPIB address and that the instrument is on",
  21: "there is no such device; check the name in the address",
};

export async function openVxi11Transport(
  address: LanDeviceAddress,
  opening: Deadline,
  { portmapperPort = 111 }: LinkOptions,
): Promise<Transport> {
  const connect = async (signal: AbortSignal): Promise<Link> => {
    const port = address.port ?? (await lookUpPort(address.host, portmapperPort, signal));
    return Link.create({ ...address, port }, signal);
  };
  let link = await connect(opening.signal);
  return {
    marksEnd: true,
    send: (message, deadline) => link.write(message, deadline),
    receive: (deadline) => link.read(deadline),
    takeUnread: () => NO_BYTES,
    async clear(deadline) {
      if (await promptly(deadline, (signal) => link.clear({ ...deadline, signal }))) return;
      await link.destroy();
      link = await connect(deadline.signal);
      await link.clear(deadline);
    },
    close: () => link.destroy(),
  };
}

async function lookUpPort(host: string, port: number, signal: AbortSignal): Promise<number> {
  const portmapper = await RpcClient.open({ host, port }, PORTMAPPER, signal);
  try {
    const found = (await portmapper.call(GET_PORT, [...CORE, TCP, 0], signal)).word();
    if (found > 0 && found <= MAX_PORT) return found;
    throw new LinkError("unreachable", "the host offers no VXI-11 service");
  } finally {
    await portmapper.close();
  }
}

function checked(reply: XdrReader, error = reply.word()): XdrReader {
  if (error === 0) return reply;
  if (error === IO_TIMEOUT) throw new LinkError("timeout", "no answer in time");
  const kind = error === INVALID_LINK ? "disconnected" : "protocol";
  throw new LinkError(kind, `VXI-11 error ${error}: ${ERRORS[error] ?? "the call failed"}`);
}

class Link {
  private isDestroyed = false;
  private readBytes = MAX_TRANSFER_BYTES;

  static async create(address: Required<LanDeviceAddress>, signal: AbortSignal): Promise<Link> {
    const core = await RpcClient.open(address, CORE, signal);
    try {
      const name = Buffer.from(address.device);
      const reply = checked(await core.call(CREATE_LINK, [process.pid, 0, 0, name], signal));
      const [id, abortPort, maxBytes] = [reply.word(), reply.word(), reply.word()];
      const writeBytes = Math.min(maxBytes || USUAL_TRANSFER_BYTES, MAX_TRANSFER_BYTES);
      return new Link(address, core, id, abortPort, writeBytes);
    } catch (error) {
      // The link may yet be made.
      if (core.isOwedReply) {
        await briefly(async (brief) => {
          await core.call(DESTROY_LINK, [checked(await core.reply(brief)).word()], brief);
        });
      }
      await core.close();
      throw error;
    }
  }

  private constructor(
    private readonly server: { host: string; port: number },
    private readonly core: RpcClient,
    private readonly id: number,
    private readonly abortPort: number,
    private readonly writeBytes: number,
  ) {}

  async write(message: Buffer, { signal, timeoutMs }: Deadline): Promise<void> {
    for (let rest = message; rest.length > 0; ) {
      const flags = rest.length <= this.writeBytes ? FLAG_END : 0;
      const args = [ioTimeout(timeoutMs), 0, flags, rest.subarray(0, this.writeBytes)];
      const taken = (await this.call(WRITE, args, signal)).word();
      if (taken === 0) throw new LinkError("protocol", "the instrument takes no bytes");
      rest = rest.subarray(taken);
    }
  }

  async read(deadline: Deadline): Promise<Chunk> {
    const args = [this.id, this.readBytes, ioTimeout(deadline.timeoutMs), 0, 0, 0];
    const reply = await this.core.call(READ, args, deadline.signal);
    const error = reply.word();
    // Some instruments refuse a large read, whatever size they announce.
    if (error === BAD_PARAMETER && this.readBytes > LEAST_READ_BYTES) {
      this.readBytes /= 4;
      return this.read(deadline);
    }
    checked(reply, error);
    // END may come together with "the size was reached".
    const end = (reply.word() & REASON_END) !== 0;
    return { bytes: reply.opaque(), end };
  }

  async clear({ signal, timeoutMs }: Deadline): Promise<void> {
    await this.interrupt();
    await this.call(CLEAR, [0, 0, ioTimeout(timeoutMs)], signal);
  }

  /** Instruments have few links, and some keep one that was never destroyed. */
  async destroy(): Promise<void> {
    if (this.isDestroyed) return;
    this.isDestroyed = true;
    await this.interrupt();
    const attempt = forAWhile(PARTING_MS, undefined, (brief) => this.call(DESTROY_LINK, [], brief));
    const isAnswered = await attempt.then(Boolean, () => true);
    // With no abort channel, the request waits behind the read that was given up.
    if (!isAnswered) await this.callAside(this.server.port, CORE, DESTROY_LINK);
    await this.core.close();
  }

  /** A read that was given up holds the core channel, until the abort channel ends it. */
  private async interrupt(): Promise<void> {
    if (this.core.isOwedReply && this.abortPort > 0 && this.abortPort <= MAX_PORT)
      await this.callAside(this.abortPort, ABORT, DEVICE_ABORT);
  }

  /** A call about this link, on a connection of its own. */
  private callAside(port: number, program: Program, procedure: number): Promise<void> {
    return briefly(async (signal) => {
      const channel = await RpcClient.open({ host: this.server.host, port }, program, signal);
      await channel.call(procedure, [this.id], signal).finally(() => channel.close());
    });
  }

  private async call(procedure: number, args: XdrValue[], signal: AbortSignal): Promise<XdrReader> {
    return checked(await this.core.call(procedure, [this.id, ...args], signal));
  }
}

function ioTimeout(timeoutMs: number): number {
  return Math.min(Math.ceil(timeoutMs), 0xffff_ffff);
}

/** For courtesies to an instrument that may be gone. */
async function briefly(step: (signal: AbortSignal) => Promise<unknown>): Promise<void> {
  await forAWhile(PARTING_MS, undefined, step).catch(() => {});
}
