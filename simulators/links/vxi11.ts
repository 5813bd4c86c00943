import type { Socket } from "node:net";
import type { LinkOptions, RunningLink, SimulatedInstrument } from "../instrument.ts";
import { type Arguments, type Field, type Procedures, serveRpc } from "./rpc-server.ts";
import { Talker, within } from "./talker.ts";
import { LOOPBACK, listenOnLoopback, type TcpServer } from "./tcp-server.ts";

const [PORTMAPPER, CORE, ABORT] = [100_000, 395_183, 395_184];
const ERROR = { invalidLink: 4, noResources: 9, timeout: 15, invalidAddress: 21, aborted: 23 };
const [END_FLAG, TERMINATOR_FLAG] = [8, 128];
const [SIZE_REACHED, TERMINATOR_SEEN, END_SEEN] = [1, 2, 4];
const MAX_LINKS = 16;
const USUAL_TRANSFER_BYTES = 1 << 20;
const NO_BYTES = Buffer.alloc(0);

interface Link {
  talker: Talker;
  written: Buffer[];
  reading?: AbortController;
}

/** The core and abort channels share a port. A link outlives its connection, as on some instruments. */
export async function serveVxi11(
  instrument: SimulatedInstrument,
  { port, portmapperPort, faults }: LinkOptions,
): Promise<RunningLink> {
  const links = new Map<number, Link>();
  let lastId = 0;
  const transferBytes = (): number => faults.transferBytes ?? USUAL_TRANSFER_BYTES;
  const destroy = (id: number): Field[] => {
    links.get(id)?.reading?.abort();
    links.get(id)?.talker.close();
    return [links.delete(id) ? 0 : ERROR.invalidLink];
  };
  const create = (socket: Socket, args: Arguments): Field[] => {
    Array.from({ length: 3 }, args.word);
    if (!/^(inst0|gpib0?,\d+)$/i.test(args.bytes().toString()))
      return [ERROR.invalidAddress, 0, 0, 0];
    if (links.size >= MAX_LINKS) return [ERROR.noResources, 0, 0, 0];
    lastId += 1;
    const id = lastId;
    const talker = new Talker(instrument, () => {
      destroy(id);
      socket.destroy();
    });
    if (talker.isRefused) return [ERROR.noResources, 0, 0, 0];
    links.set(id, { talker, written: [] });
    return [0, id, server.port, transferBytes()];
  };
  const onLink =
    (
      act: (link: Link, args: Arguments) => Field[] | Promise<Field[]>,
      ...empty: Field[]
    ): Procedures[string] =>
    (args) => {
      const link = links.get(args.word());
      return link ? act(link, args) : [ERROR.invalidLink, ...empty];
    };
  const done = (act: (link: Link) => void): Procedures[string] =>
    onLink((link) => {
      act(link);
      return [0];
    });

  const server = await listenOnLoopback(port, (socket) =>
    serveRpc(socket, {
      [`${CORE}/10`]: (args) => create(socket, args),
      [`${CORE}/11`]: onLink(write, 0),
      [`${CORE}/12`]: onLink((link, args) => read(link, args, transferBytes()), 0, NO_BYTES),
      [`${CORE}/13`]: onLink(({ talker }) => [0, talker.statusByte], 0),
      [`${CORE}/15`]: done(({ talker }) => talker.clear()),
      // Remote and local.
      [`${CORE}/16`]: done(() => {}),
      [`${CORE}/17`]: done(() => {}),
      [`${CORE}/23`]: (args) => destroy(args.word()),
      [`${ABORT}/1`]: done(({ reading }) => reading?.abort()),
    }),
  );
  const portmapper = await servePortmapper(portmapperPort, server);
  return {
    address: `TCPIP::${LOOPBACK},${server.port}::inst0::INSTR`,
    port: server.port,
    openLinks: () => links.size,
    async close() {
      for (const id of links.keys()) destroy(id);
      await Promise.all([server.close(), portmapper?.close()]);
    },
  };
}

function write(link: Link, args: Arguments): Field[] {
  const [, , flags = 0] = Array.from({ length: 3 }, args.word);
  const data = args.bytes();
  link.written.push(data);
  if (flags & END_FLAG) link.talker.write(Buffer.concat(link.written.splice(0)));
  return [0, data.length];
}

async function read(link: Link, args: Arguments, transferBytes: number): Promise<Field[]> {
  const [asked = 0, timeoutMs = 0, , flags = 0, character = 0] = Array.from(
    { length: 5 },
    args.word,
  );
  const size = Math.min(asked, transferBytes);
  const terminator = flags & TERMINATOR_FLAG ? character & 0xff : undefined;
  const reading = new AbortController();
  link.reading = reading;
  const reply = await within(
    timeoutMs,
    (signal) => link.talker.read(size, signal, terminator),
    reading,
  );
  if (!reply)
    return [reading.signal.reason === "timeout" ? ERROR.timeout : ERROR.aborted, 0, NO_BYTES];
  const reason =
    (reply.bytes.length === size ? SIZE_REACHED : 0) |
    (terminator !== undefined && reply.bytes.at(-1) === terminator ? TERMINATOR_SEEN : 0) |
    (reply.end ? END_SEEN : 0);
  return [0, reason, reply.bytes];
}

async function servePortmapper(
  port: number | undefined,
  core: TcpServer,
): Promise<TcpServer | undefined> {
  if (port === undefined) return undefined;
  const procedures: Procedures = {
    [`${PORTMAPPER}/3`]: (args) => [args.word() === CORE ? core.port : 0],
  };
  try {
    return await listenOnLoopback(port, (socket) => serveRpc(socket, procedures));
  } catch (error) {
    await core.close();
    throw error;
  }
}
