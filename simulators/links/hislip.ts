import type { Socket } from "node:net";
import type { LinkOptions, RunningLink, Session, SimulatedInstrument } from "../instrument.ts";
import { deliver } from "./commands.ts";
import { LOOPBACK, listenOnLoopback } from "./tcp-server.ts";

const [INITIALIZE, FATAL_ERROR, ERROR, DATA, DATA_END, CLEAR_COMPLETE] = [0, 2, 3, 6, 7, 8];
const [MAX_SIZE, ASYNC_INITIALIZE, ASYNC_CLEAR, STATUS_QUERY, CLEAR_ACKNOWLEDGE] = [
  15, 17, 19, 21, 23,
];
const [REMOTE_LOCAL, LOCK_INFO] = [10, 24];
const [BAD_HEADER, BAD_INITIALISATION, TOO_MANY_CLIENTS, UNKNOWN_TYPE] = [1, 3, 4, 1];
const VERSION_1_0 = 0x0100;
const MAX_PAYLOAD_BYTES = (1 << 20) - 16;

interface Client {
  session: Session;
  written: Buffer[];
  lastMessageId: number;
  /** From the start of a device clear to its end, data is dropped. */
  isClearing: boolean;
}

function post(
  socket: Socket,
  type: number,
  control = 0,
  parameter = 0,
  payload?: Buffer,
): Promise<void> {
  const header = Buffer.from([0x48, 0x53, type, control, ...Array(12).fill(0)]);
  header.writeUInt32BE(parameter, 4);
  header.writeBigUInt64BE(BigInt(payload?.length ?? 0), 8);
  const message = payload ? Buffer.concat([header, payload]) : header;
  return new Promise((resolve) => socket.write(message, () => resolve()));
}

async function refuse(socket: Socket, code: number): Promise<void> {
  await post(socket, FATAL_ERROR, code);
  socket.destroy();
}

/** HiSLIP 1.0 in synchronized mode. A response's type is its request's plus one, but for a clear. */
export async function serveHislip(
  instrument: SimulatedInstrument,
  { port, faults }: LinkOptions,
): Promise<RunningLink> {
  const clients = new Map<number, Client>();
  let lastSessionId = 0;

  const admit = (socket: Socket): Client | undefined => {
    const session = instrument.open({
      hangUp: () => socket.destroy(),
      async send({ bytes, end }) {
        for (let at = 0; at === 0 || at < bytes.length; at += MAX_PAYLOAD_BYTES) {
          const type = end && at + MAX_PAYLOAD_BYTES >= bytes.length ? DATA_END : DATA;
          await post(
            socket,
            type,
            0,
            client.lastMessageId,
            bytes.subarray(at, at + MAX_PAYLOAD_BYTES),
          );
        }
      },
    });
    if (!session) return void refuse(socket, TOO_MANY_CLIENTS);
    const client: Client = { session, written: [], lastMessageId: 0, isClearing: false };
    lastSessionId = (lastSessionId + 1) % 0x1_0000;
    const id = lastSessionId;
    clients.set(id, client);
    socket.on("close", () => {
      clients.delete(id);
      session.close();
    });
    void post(socket, INITIALIZE + 1, 0, VERSION_1_0 * 0x1_0000 + id);
    return client;
  };
  const join = (socket: Socket, type: number, sessionId: number): Client | undefined => {
    if (type === INITIALIZE) return admit(socket);
    const client = type === ASYNC_INITIALIZE ? clients.get(sessionId) : undefined;
    void (client ? post(socket, ASYNC_INITIALIZE + 1) : refuse(socket, BAD_INITIALISATION));
    return client;
  };
  const server = await listenOnLoopback(port, (socket) => {
    let client: Client | undefined;
    onMessages(socket, (type, parameter, payload) => {
      if (faults.silentHandshake) return;
      if (client) void obey(socket, client, type, parameter, payload);
      else client = join(socket, type, parameter);
    });
  });
  return { ...server, address: `TCPIP::${LOOPBACK}::hislip0,${server.port}::INSTR` };
}

async function obey(
  socket: Socket,
  client: Client,
  type: number,
  id: number,
  payload: Buffer,
): Promise<void> {
  const { session, written } = client;
  if (type === DATA || type === DATA_END) {
    if (client.isClearing) return;
    client.lastMessageId = id;
    written.push(payload);
    if (type === DATA_END) deliver(session, Buffer.concat(written.splice(0)));
  } else if (type === ASYNC_CLEAR) {
    session.clear();
    written.length = 0;
    client.isClearing = true;
    await post(socket, CLEAR_ACKNOWLEDGE);
  } else if (type === MAX_SIZE) {
    await post(socket, type + 1, 0, 0, Buffer.from([0, 0, 0, 0, 0, 0x10, 0, 0]));
  } else if (type === STATUS_QUERY) await post(socket, type + 1, session.statusByte());
  else if (type === CLEAR_COMPLETE) {
    client.isClearing = false;
    await post(socket, type + 1);
  } else if (type === REMOTE_LOCAL || type === LOCK_INFO) await post(socket, type + 1);
  else await post(socket, ERROR, UNKNOWN_TYPE);
}

function onMessages(
  socket: Socket,
  take: (type: number, parameter: number, payload: Buffer) => void,
): void {
  let pending: Buffer = Buffer.alloc(0);
  socket.on("end", () => socket.destroy());
  socket.on("data", (bytes) => {
    pending = Buffer.concat([pending, bytes]);
    while (pending.length >= 16) {
      const length = Number(pending.readBigUInt64BE(8));
      const isSound = pending.toString("latin1", 0, 2) === "HS" && length <= MAX_PAYLOAD_BYTES;
      if (!isSound) return void refuse(socket, BAD_HEADER);
      if (pending.length < 16 + length) return;
      take(pending.readUInt8(2), pending.readUInt32BE(4), pending.subarray(16, 16 + length));
      pending = pending.subarray(16 + length);
    }
  });
}
