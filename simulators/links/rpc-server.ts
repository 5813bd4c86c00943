import type { Socket } from "node:net";

const LAST_FRAGMENT = 2 ** 31;
const MAX_RECORD_BYTES = 2 * 1024 * 1024;
const [NO_SUCH_PROCEDURE, BAD_ARGUMENTS] = [3, 4];

export type Field = number | Buffer;

export interface Arguments {
  word(): number;
  bytes(): Buffer;
}

/** By `program/procedure`. */
export type Procedures = Record<string, (args: Arguments) => Field[] | Promise<Field[]>>;

/** Answers ONC RPC calls on one connection, in order. */
export function serveRpc(socket: Socket, procedures: Procedures): void {
  let pending: Buffer = Buffer.alloc(0);
  let record: Buffer = Buffer.alloc(0);
  let work = Promise.resolve();
  socket.on("end", () => socket.destroy());
  socket.on("data", (bytes) => {
    pending = Buffer.concat([pending, bytes]);
    while (pending.length >= 4) {
      const mark = pending.readUInt32BE();
      const end = 4 + (mark % LAST_FRAGMENT);
      if (record.length + end > MAX_RECORD_BYTES) return void socket.destroy();
      if (pending.length < end) return;
      record = Buffer.concat([record, pending.subarray(4, end)]);
      pending = pending.subarray(end);
      if (mark < LAST_FRAGMENT) continue;
      const call = argumentsOf(record);
      record = Buffer.alloc(0);
      work = work
        .then(async () => void socket.write(pack(await answer(call, procedures))))
        .catch(() => void socket.destroy());
    }
  });
}

async function answer(call: Arguments, procedures: Procedures): Promise<Field[]> {
  const [xid = 0, , , program, , number] = Array.from({ length: 6 }, call.word);
  for (const _credentialThenVerifier of [1, 2]) {
    call.word();
    call.bytes();
  }
  const accepted = [xid, 1, 0, 0, 0];
  const procedure = number === 0 ? (): Field[] => [] : procedures[`${program}/${number}`];
  if (!procedure) return [...accepted, NO_SUCH_PROCEDURE];
  try {
    return [...accepted, 0, ...(await procedure(call))];
  } catch {
    return [...accepted, BAD_ARGUMENTS];
  }
}

function argumentsOf(record: Buffer): Arguments {
  let at = 0;
  const word = (): number => {
    at += 4;
    return record.readUInt32BE(at - 4);
  };
  const bytes = (): Buffer => {
    const length = word();
    const data = record.subarray(at, at + length);
    at += Math.ceil(length / 4) * 4;
    return data;
  };
  return { word, bytes };
}

function pack(fields: readonly Field[]): Buffer {
  const word = (value: number): Buffer => {
    const bytes = Buffer.allocUnsafe(4);
    bytes.writeUInt32BE(value);
    return bytes;
  };
  const parts = fields.flatMap((field) =>
    typeof field === "number"
      ? [word(field)]
      : [word(field.length), field, Buffer.alloc((4 - (field.length % 4)) % 4)],
  );
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return Buffer.concat([word(LAST_FRAGMENT + length), ...parts]);
}
