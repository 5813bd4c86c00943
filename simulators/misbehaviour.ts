import { setTimeout as delay, setImmediate as nextTurn } from "node:timers/promises";
import type { LinkFaults } from "./faults.ts";
import type { Client, Reply, Session, SimulatedInstrument } from "./instrument.ts";
import { WorkQueue } from "./work-queue.ts";

const LATE_TRAILER_MS = 100;
const ENDLESS_PIECE = Buffer.alloc(65_536, "1");
const TRAILERS = { none: "", lf: "\n", crlf: "\r\n", "late-lf": "" };

/** Wraps any instrument in the faults of a conversation, for any link to serve. */
export class MisbehavingInstrument implements SimulatedInstrument {
  readonly resultQuery: RegExp;
  readonly commandTerminator?: "\n" | "\r";
  readonly #clients = new Set<Client>();
  #hadClient = false;
  #targetsSeen = 0;

  constructor(
    private readonly instrument: SimulatedInstrument,
    private readonly faults: LinkFaults,
  ) {
    this.resultQuery = instrument.resultQuery;
    this.commandTerminator = instrument.commandTerminator;
  }

  open(client: Client): Session | undefined {
    const { oneConnection } = this.faults;
    if (oneConnection && this.#clients.size > 0) return undefined;
    if (oneConnection === "held" && this.#hadClient) return undefined;
    const outgoing = new WorkQueue();
    const session = this.instrument.open({
      send: (reply) => outgoing.add((signal) => this.#deliver(client, reply, signal)),
      hangUp: () => client.hangUp(),
    });
    if (!session) return undefined;
    this.#clients.add(client);
    this.#hadClient = true;
    return {
      receive: (message) => session.receive(message),
      settled: () => session.settled(),
      statusByte: () => session.statusByte(),
      clear: () => {
        outgoing.cancel();
        session.clear();
      },
      close: () => {
        this.#clients.delete(client);
        outgoing.cancel();
        session.close();
      },
    };
  }

  dropConnections(): void {
    for (const client of this.#clients) client.hangUp();
  }

  powerCycle(): void {
    this.dropConnections();
    this.#hadClient = false;
    this.instrument.powerCycle();
  }

  close(): void {
    this.instrument.close();
  }

  async #deliver(client: Client, reply: Reply, signal: AbortSignal): Promise<void> {
    const struck: LinkFaults = this.#strikes(reply) ? this.faults : {};
    const delayMs = (this.faults.linkDelayMs ?? 0) + (struck.lateReplyMs ?? 0);
    if (delayMs > 0) await delay(delayMs, undefined, { signal });
    if (struck.powerCycle) return this.powerCycle();
    if (struck.dropConnection) return client.hangUp();
    if (struck.noReply) return;
    if (struck.endlessReply) return sendEndlessly(client, reply, this.faults, signal);
    const bytes = struck.terminatorOnly ? terminatorOf(reply) : distort(reply.bytes, this.faults);
    await this.#sendWithTrailer(client, { ...reply, bytes }, signal);
  }

  #strikes({ request }: Reply): boolean {
    const { strikeOn = this.resultQuery, strikeAfter = 0, strikes = Infinity } = this.faults;
    if (request.search(strikeOn) < 0) return false;
    this.#targetsSeen += 1;
    return this.#targetsSeen > strikeAfter && this.#targetsSeen <= strikeAfter + strikes;
  }

  async #sendWithTrailer(client: Client, reply: Reply, signal: AbortSignal): Promise<void> {
    const { blockTrailer, pieceBytes = Infinity } = this.faults;
    const block = blockTrailer && wholeBlock(reply.bytes);
    if (!block) return sendInPieces(client, reply, pieceBytes, signal);
    const bytes = Buffer.concat([block, Buffer.from(TRAILERS[blockTrailer])]);
    const isLate = blockTrailer === "late-lf";
    await sendInPieces(client, { ...reply, bytes, end: !isLate }, pieceBytes, signal);
    if (!isLate) return;
    await delay(LATE_TRAILER_MS, undefined, { signal });
    await client.send({ ...reply, bytes: Buffer.from("\n") });
  }
}

function distort(bytes: Buffer, { decimalComma, endlessErrors }: LinkFaults): Buffer {
  if (!decimalComma && !endlessErrors) return bytes;
  let text = bytes.toString("latin1");
  if (/[^\r\n -~]/.test(text)) return bytes;
  // Only where a number has one point, so that a firmware version is left alone.
  if (decimalComma) text = text.replace(/(?<![\d.])(\d+)\.(\d+)(?![\d.-])/g, "$1,$2");
  if (endlessErrors) text = text.replace(/\+?0, ?"No error"/gi, '-350,"Queue overflow"');
  return Buffer.from(text, "latin1");
}

function terminatorOf({ bytes }: Reply): Buffer {
  return Buffer.from(/\r?\n$|\r$/.exec(bytes.subarray(-2).toString("latin1"))?.[0] ?? "\n");
}

/** The definite-length block, if the reply is one and a terminator. */
function wholeBlock(bytes: Buffer): Buffer | undefined {
  const digits = Number(/^#([1-9])/.exec(bytes.toString("latin1", 0, 2))?.[1]);
  if (!digits) return undefined;
  const length = 2 + digits + Number(bytes.toString("latin1", 2, 2 + digits));
  return bytes.length - length <= 2 ? bytes.subarray(0, length) : undefined;
}

async function sendInPieces(
  client: Client,
  reply: Reply,
  pieceBytes: number,
  signal: AbortSignal,
): Promise<void> {
  let rest = reply.bytes;
  while (rest.length > pieceBytes) {
    await client.send({ ...reply, bytes: rest.subarray(0, pieceBytes), end: false });
    rest = rest.subarray(pieceBytes);
    await delay(1, undefined, { signal });
  }
  await client.send({ ...reply, bytes: rest });
}

/** It ends when the fault is taken away, since a serial line has nothing else to end it. */
async function sendEndlessly(
  client: Client,
  reply: Reply,
  faults: LinkFaults,
  signal: AbortSignal,
): Promise<void> {
  while (faults.endlessReply && !signal.aborted) {
    await client.send({ ...reply, bytes: ENDLESS_PIECE, end: false });
    await nextTurn();
  }
  if (!signal.aborted) await client.send({ ...reply, bytes: terminatorOf(reply) });
}
