import type { LanDeviceAddress } from "./address.ts";
import { FrameReader } from "./frame-reader.ts";
import { promptly } from "./promptly.ts";
import { TcpConnection } from "./tcp-connection.ts";
import { type Chunk, type Deadline, LinkError, type Transport } from "./transport.ts";

const TYPE = {
  initialize: 0,
  initializeResponse: 1,
  fatalError: 2,
  error: 3,
  data: 6,
  dataEnd: 7,
  deviceClearComplete: 8,
  deviceClearAcknowledge: 9,
  asyncMaxSize: 15,
  asyncMaxSizeResponse: 16,
  asyncInitialize: 17,
  asyncInitializeResponse: 18,
  asyncDeviceClear: 19,
  asyncDeviceClearAcknowledge: 23,
} as const;

const DEFAULT_PORT = 4880;
const HEADER_BYTES = 16;
/** Version 1.0, vendor "xx". */
const CLIENT_VERSION = 0x0100_7878;
const FIRST_MESSAGE_ID = 0xffff_ff00;
const ANY_MESSAGE_ID = 0xffff_ffff;
const OVERLAPPED = 1;
const MAX_MESSAGE_BYTES = 1 << 20;
const NO_BYTES = Buffer.alloc(0);

interface Message {
  type: number;
  control: number;
  parameter: number;
  payload: Buffer;
}

class Channel {
  private readonly frames: FrameReader;

  constructor(readonly connection: TcpConnection) {
    this.frames = new FrameReader(connection, HEADER_BYTES, (header) => {
      if (header.toString("latin1", 0, 2) !== "HS") throw new LinkError("protocol", "not HiSLIP");
      return Number(header.readBigUInt64BE(8));
    });
  }

  send(message: Partial<Message> & { type: number }, signal: AbortSignal): Promise<void> {
    const { type, control = 0, parameter = 0, payload = NO_BYTES } = message;
    const header = Buffer.alloc(HEADER_BYTES);
    header.set([0x48, 0x53, type, control]);
    header.writeUInt32BE(parameter, 4);
    header.writeUInt32BE(payload.length, 12);
    return this.connection.write(Buffer.concat([header, payload]), signal);
  }

  /** The next message of one of these types. Others are dropped, and errors thrown. */
  async expect(types: readonly number[], signal: AbortSignal): Promise<Message> {
    for (;;) {
      const frame = await this.frames.next(signal);
      const [type, control] = [frame.readUInt8(2), frame.readUInt8(3)];
      const payload = frame.subarray(HEADER_BYTES);
      if (types.includes(type)) return { type, control, parameter: frame.readUInt32BE(4), payload };
      if (type !== TYPE.fatalError && type !== TYPE.error) continue;
      const cause = `HiSLIP error ${control}: ${payload.toString("latin1", 0, 200)}`;
      throw new LinkError(type === TYPE.fatalError ? "disconnected" : "protocol", cause);
    }
  }

  async ask(
    message: Partial<Message> & { type: number },
    answer: number,
    signal: AbortSignal,
  ): Promise<Message> {
    await this.send(message, signal);
    return this.expect([answer], signal);
  }
}

/** In synchronized mode, which it asks for, each reply carries the id of the message that it answers. */
class HislipSession {
  private nextId = FIRST_MESSAGE_ID;
  private lastId = FIRST_MESSAGE_ID;
  private hadWholeReply = false;
  private isInReply = false;
  /** The server insists on it, and numbers its replies by itself. */
  private isOverlapped = false;

  static async open(address: LanDeviceAddress, signal: AbortSignal): Promise<HislipSession> {
    const opened: Channel[] = [];
    const connect = async (): Promise<Channel> => {
      const port = address.port ?? DEFAULT_PORT;
      opened.push(new Channel(await TcpConnection.open(address.host, port, signal)));
      return opened.at(-1) as Channel;
    };
    try {
      const sync = await connect();
      const hello = {
        type: TYPE.initialize,
        parameter: CLIENT_VERSION,
        payload: Buffer.from(address.device),
      };
      const { control, parameter } = await sync.ask(hello, TYPE.initializeResponse, signal);
      const side = await connect();
      const join = { type: TYPE.asyncInitialize, parameter: parameter & 0xffff };
      await side.ask(join, TYPE.asyncInitializeResponse, signal);
      const session = new HislipSession(sync, side, await agreeOnSize(side, signal));
      // A server that starts in overlapped mode leaves it on a device clear.
      if (control & OVERLAPPED) await session.clear(signal);
      return session;
    } catch (error) {
      await Promise.all(opened.map(({ connection }) => connection.close()));
      throw error;
    }
  }

  private constructor(
    private readonly sync: Channel,
    private readonly side: Channel,
    private readonly payloadBytes: number,
  ) {}

  async send(message: Buffer, { signal }: Deadline): Promise<void> {
    for (let rest = message; rest.length > 0; rest = rest.subarray(this.payloadBytes)) {
      const type = rest.length <= this.payloadBytes ? TYPE.dataEnd : TYPE.data;
      const control = Number(this.hadWholeReply);
      [this.lastId, this.nextId, this.hadWholeReply] = [
        this.nextId,
        (this.nextId + 2) >>> 0,
        false,
      ];
      const payload = rest.subarray(0, this.payloadBytes);
      await this.sync.send({ type, control, parameter: this.lastId, payload }, signal);
    }
  }

  async receive({ signal }: Deadline): Promise<Chunk> {
    for (;;) {
      const { type, parameter, payload } = await this.sync.expect(
        [TYPE.data, TYPE.dataEnd],
        signal,
      );
      const end = type === TYPE.dataEnd;
      const isOurs = parameter === this.lastId || (!end && parameter === ANY_MESSAGE_ID);
      if (isOurs || this.isOverlapped) {
        [this.hadWholeReply, this.isInReply] = [end, !end];
        return { bytes: payload, end };
      }
      // Its first part has been passed on, and must not be joined to the reply that follows.
      if (this.isInReply) throw new LinkError("protocol", "a reply to an earlier message came");
    }
  }

  async clear(signal: AbortSignal): Promise<void> {
    await this.side.ask({ type: TYPE.asyncDeviceClear }, TYPE.asyncDeviceClearAcknowledge, signal);
    const done = { type: TYPE.deviceClearComplete };
    const { control } = await this.sync.ask(done, TYPE.deviceClearAcknowledge, signal);
    this.isOverlapped = (control & OVERLAPPED) !== 0;
    [this.nextId, this.hadWholeReply, this.isInReply] = [FIRST_MESSAGE_ID, false, false];
  }

  async close(): Promise<void> {
    await Promise.all([this.sync.connection.close(), this.side.connection.close()]);
  }
}

async function agreeOnSize(side: Channel, signal: AbortSignal): Promise<number> {
  const ours = Buffer.alloc(8);
  ours.writeUInt32BE(MAX_MESSAGE_BYTES, 4);
  const offer = { type: TYPE.asyncMaxSize, payload: ours };
  const { payload } = await side.ask(offer, TYPE.asyncMaxSizeResponse, signal);
  const theirs = payload.length === 8 ? Number(payload.readBigUInt64BE()) : MAX_MESSAGE_BYTES;
  return Math.max(1, Math.min(theirs, MAX_MESSAGE_BYTES) - HEADER_BYTES);
}

export async function openHislipTransport(
  address: LanDeviceAddress,
  opening: Deadline,
): Promise<Transport> {
  let session = await HislipSession.open(address, opening.signal);
  return {
    marksEnd: true,
    send: (message, deadline) => session.send(message, deadline),
    receive: (deadline) => session.receive(deadline),
    takeUnread: () => NO_BYTES,
    async clear(deadline) {
      if (await promptly(deadline, (signal) => session.clear(signal))) return;
      await session.close();
      session = await HislipSession.open(address, deadline.signal);
    },
    close: () => session.close(),
  };
}
