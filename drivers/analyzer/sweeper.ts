import type { Trace } from "../../src/result/evidence.ts";
import type { Scpi } from "../scpi.ts";
import type { Family } from "./families.ts";

/** Whole hertz, which every family can be set to and report. */
export interface View {
  centreHz: number;
  spanHz: number;
  rbwHz: number;
}

const RBW_STEPS_HZ = [0, 1, 2, 3, 4, 5].flatMap((power) => [10 ** power, 3 * 10 ** power]);
const WIDEST_RBW_HZ = 1e6;
const NUMBER = /^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i;

/** A filter about two points wide leaves no gap between them. */
export function viewOf(family: Family, centreHz: number, spanHz: number): View {
  const leastHz = Math.max(family.leastRbwHz, (2 * spanHz) / (family.points - 1));
  const rbwHz = RBW_STEPS_HZ.find((hz) => hz >= leastHz) ?? WIDEST_RBW_HZ;
  return { centreHz: Math.round(centreHz), spanHz: 2 * Math.ceil(spanHz / 2), rbwHz };
}

/** Sweeps on request, and never otherwise, so that no old trace can pass for a new one. */
export class Sweeper {
  private view: View = { centreHz: 0, spanHz: 0, rbwHz: 0 };
  private sweepMs = 0;

  constructor(private readonly family: Family) {}

  /** Analyzers round and clamp in silence, so everything is read back. */
  async show(scpi: Scpi, wanted: View, mustBeExact = false): Promise<void> {
    const headers = { spanHz: ":FREQ:SPAN", centreHz: ":FREQ:CENT", rbwHz: this.family.rbw };
    const keys = ["centreHz", "spanHz", "rbwHz"] as const;
    // The centre again last: a wide span may have pushed it aside.
    for (const key of [...keys, keys[0]]) await scpi.write(`${headers[key]} ${wanted[key]}`);
    for (const key of keys) this.view[key] = await queryNumber(scpi, `${headers[key]}?`);
    if (mustBeExact && (this.view.spanHz > wanted.spanHz || this.view.rbwHz > wanted.rbwHz)) {
      const cause = `it cannot take a span of ${wanted.spanHz} Hz with an RBW of ${wanted.rbwHz} Hz`;
      throw scpi.error("rejected", undefined, cause);
    }
    this.sweepMs = 1000 * (await queryNumber(scpi, ":SWE:TIME?"));
  }

  async sweep(scpi: Scpi): Promise<void> {
    await scpi.write(this.family.sweep);
    if (this.family.waitsOutSweep) await scpi.sleep(Math.ceil(this.sweepMs * 1.2));
    const reply = await scpi.allowing(2 * this.sweepMs).query("*OPC?");
    if (!/^\+?1$/.test(reply)) throw scpi.badReply("*OPC?", reply, "1");
  }

  async freshTrace(scpi: Scpi): Promise<Trace> {
    await this.sweep(scpi);
    const command = this.family.trace;
    const reply = await scpi.query(command);
    // Rigol puts a block header before text, and Siglent a comma after it.
    const list = reply.startsWith("#") ? reply.slice(2 + Number(reply[1])) : reply;
    const fields = list
      .replace(/,\s*$/, "")
      .split(",")
      .map((field) => field.trim());
    // More points than were planned for only make the step finer.
    const points = Math.max(this.family.points, fields.length);
    if (fields.length < points || !fields.every((field) => NUMBER.test(field))) {
      throw scpi.badReply(command, reply, `${points} levels`);
    }
    const { centreHz, spanHz } = this.view;
    const frequenciesHz = fields.map((_, index) =>
      Number((centreHz + spanHz * (index / (points - 1) - 0.5)).toFixed(3)),
    );
    return { frequenciesHz, levelsDbm: fields.map(Number) };
  }
}

export async function queryNumber(scpi: Scpi, command: string): Promise<number> {
  const reply = await scpi.query(command);
  if (NUMBER.test(reply)) return Number(reply);
  throw scpi.badReply(command, reply, "a number");
}
