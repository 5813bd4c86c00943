import { formatDuration, formatFrequency } from "../../src/quantity/format.ts";
import type { Trace } from "../../src/result/evidence.ts";
import type { Scpi } from "../scpi.ts";
import type { Family } from "./families.ts";

/** Whole hertz, which every family can be set to and report. */
export interface View {
  centreHz: number;
  spanHz: number;
  rbwHz: number;
}

export const WIDEST_RBW_HZ = 1e6;
const RBW_STEPS_HZ = [0, 1, 2, 3, 4, 5].flatMap((power) => [10 ** power, 3 * 10 ** power]);
const VIEW_KEYS = ["centreHz", "spanHz", "rbwHz"] as const;
const LONGEST_SWEEP_S = 300;
/** A sweep takes somewhat longer than the analyzer says. */
const SWEEP_OVERRUN = 1.5;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** From here up lie SCPI's infinity and its "not a number". */
const SPECIAL_VALUES = 9e37;

/** The narrowest filter of the 1-3-10 series that is at least this wide. */
export function rbwFrom(leastHz: number): number {
  return RBW_STEPS_HZ.find((hz) => hz >= leastHz) ?? WIDEST_RBW_HZ;
}

/** A filter about two points wide leaves no gap between them. */
export function viewOf(family: Family, centreHz: number, spanHz: number, leastRbwHz = 0): View {
  const twoPointsHz = (2 * spanHz) / (family.points - 1);
  return {
    centreHz: Math.round(centreHz),
    spanHz: 2 * Math.ceil(spanHz / 2),
    rbwHz: rbwFrom(Math.max(family.leastRbwHz, leastRbwHz, twoPointsHz)),
  };
}

/** Sweeps on request, and never otherwise, so that no old trace can pass for a new one. */
export class Sweeper {
  /** As the analyzer reports it. */
  view: View = { centreHz: 0, spanHz: 0, rbwHz: 0 };
  hasSwept = false;
  private wanted?: View;
  private levelDbm?: number;
  private sweepMs = 0;

  constructor(readonly family: Family) {}

  /** The attenuator follows the reference level. */
  async setLevel(scpi: Scpi, levelDbm: number): Promise<void> {
    const { headers, units } = this.family;
    if (levelDbm === this.levelDbm) return;
    await scpi.write(`${headers.level} ${levelDbm}${units?.level ?? ""}`);
    this.levelDbm = levelDbm;
  }

  /** Analyzers round and clamp in silence, so everything is read back. */
  async show(scpi: Scpi, wanted: View): Promise<void> {
    const { headers, units } = this.family;
    if (VIEW_KEYS.every((key) => wanted[key] === this.wanted?.[key])) return;
    // The centre again last: the old span may have pushed it aside.
    for (const key of [...VIEW_KEYS, "centreHz"] as const)
      await scpi.write(`${headers[key]} ${wanted[key]}${units?.[key] ?? ""}`);
    for (const key of VIEW_KEYS) this.view[key] = await queryNumber(scpi, `${headers[key]}?`);
    if (Math.abs(wanted.centreHz - this.view.centreHz) >= this.view.spanHz / 2) {
      const cause = `it cannot be tuned to ${formatFrequency(`${wanted.centreHz}`)}`;
      throw scpi.error("unsupported", undefined, cause);
    }
    const sweepS = await queryNumber(scpi, `${headers.sweepTime}?`);
    if (sweepS > LONGEST_SWEEP_S) {
      const cause = `one sweep would take ${formatDuration(`${sweepS}`)}`;
      throw scpi.error("unsupported", undefined, cause);
    }
    [this.wanted, this.sweepMs] = [wanted, 1000 * sweepS];
  }

  /** For the view on which the stated error rests. */
  async showExactly(scpi: Scpi, wanted: View): Promise<void> {
    await this.show(scpi, wanted);
    if (this.view.spanHz <= wanted.spanHz && this.view.rbwHz <= wanted.rbwHz) return;
    const cause = `it cannot take a span of ${wanted.spanHz} Hz with an RBW of ${wanted.rbwHz} Hz`;
    throw scpi.error("rejected", undefined, cause);
  }

  async sweep(scpi: Scpi): Promise<void> {
    const { sweep, waitsOutSweep } = this.family;
    const overrunMs = Math.ceil(SWEEP_OVERRUN * this.sweepMs);
    // The marker's count, or an alignment that the analyzer starts by itself, comes on top.
    const patient = scpi.allowing(overrunMs + scpi.timeoutMs);
    // One message where it can be: some analyzers take nothing in while they sweep.
    if (waitsOutSweep) await scpi.write(sweep);
    const query = waitsOutSweep ? "*OPC?" : `${sweep};*OPC?`;
    const reply = await patient.query(query);
    if (!/^\+?1$/.test(reply)) throw scpi.badReply(query, reply, "1");
    // Only the reply shows that the sweep has begun.
    if (waitsOutSweep) await scpi.sleep(overrunMs);
    this.hasSwept = true;
  }

  async freshTrace(scpi: Scpi): Promise<Trace> {
    await this.sweep(scpi);
    const levelsDbm = await this.readLevels(scpi.allowing(scpi.timeoutMs));
    const { centreHz, spanHz } = this.view;
    const frequenciesHz = levelsDbm.map((_, index) =>
      Number((centreHz + spanHz * (index / (levelsDbm.length - 1) - 0.5)).toFixed(3)),
    );
    return { frequenciesHz, levelsDbm };
  }

  /** One trace from several sweeps side by side, whose narrower spans have smaller errors. */
  async joinedTrace(scpi: Scpi, views: readonly View[]): Promise<Trace> {
    const joined = { frequenciesHz: [] as number[], levelsDbm: [] as number[] };
    for (const view of views) {
      await this.showExactly(scpi, view);
      const { frequenciesHz, levelsDbm } = await this.freshTrace(scpi);
      for (const [index, hz] of frequenciesHz.entries()) {
        if (hz <= (joined.frequenciesHz.at(-1) ?? -Infinity)) continue;
        joined.frequenciesHz.push(hz);
        joined.levelsDbm.push(levelsDbm[index] as number);
      }
    }
    return joined;
  }

  /** A marker that has no level is below every signal. */
  async markerLevelDbm(scpi: Scpi): Promise<number> {
    const query = ":CALC:MARK1:Y?";
    const reply = await scpi.query(query);
    if (!NUMBER.test(reply)) throw scpi.badReply(query, reply, "a number");
    return isNumber(reply) ? Number(reply) : -Infinity;
  }

  private async readLevels(scpi: Scpi): Promise<number[]> {
    const { points, trace } = this.family;
    const reply = trace.isBlock
      ? (await scpi.queryBlock(trace.query, 0)).toString("latin1")
      : await scpi.query(trace.query);
    // Siglent ends the list with a comma.
    const fields = reply
      .replace(/,\s*$/, "")
      .split(",")
      .map((field) => field.trim());
    // More points only make the step finer, unless they are the halves of numbers with a decimal comma.
    const hasAllPoints =
      fields.length === points || (fields.length > points && reply.includes("."));
    if (hasAllPoints && fields.every(isNumber)) return fields.map(Number);
    throw scpi.badReply(trace.query, reply, `${points} levels`);
  }
}

export async function queryNumber(scpi: Scpi, command: string): Promise<number> {
  const reply = await scpi.query(command);
  if (isNumber(reply)) return Number(reply);
  throw scpi.badReply(command, reply, "a number");
}

function isNumber(text: string): boolean {
  return NUMBER.test(text) && Math.abs(Number(text)) < SPECIAL_VALUES;
}
