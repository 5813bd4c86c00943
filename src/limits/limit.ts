import type { Remark } from "../common/language.ts";
import type { DecimalText } from "../quantity/decimal.ts";

/**
 * Facts about a transmitter as they were typed, in a profile, in flags or in a request:
 * `{ frequency: "156.8 MHz", station: "ship", features: ["dsc"] }`. The rule pack says which exist.
 */
export type Facts = Readonly<Record<string, string | readonly string[] | undefined>>;

export interface FrequencyRange {
  lowHz: DecimalText;
  highHz: DecimalText;
}

export interface RulePackStamp {
  id: string;
  title: string;
  titleRu: string;
  version: string;
  sha256: string;
}

/** A tolerance with its explanation: what `freqcheck limit --json` prints and a run stores. */
export interface Limit {
  frequencyHz: DecimalText;
  /** L. Null where the only requirement is to stay inside `allocation`. */
  hz: DecimalText | null;
  ppm: DecimalText | null;
  /** How the deciding figure is written: N in ppm, N_абс in hertz, or not at all. */
  basis: "ppm" | "hz" | "allocation";
  /** Band, item and name of the row; for a limit that the user stated, words that say so. */
  row: string;
  rowRu: string;
  /** What `--row` takes. Absent when no row is cited. */
  rowId?: string;
  pinned?: boolean;
  /** Numbers of the notes that were applied. */
  notes: number[];
  /** The same notes in words. */
  noteTexts: Remark[];
  doubts: Remark[];
  advisories: Remark[];
  /** The largest measurement error that permits a verdict (§1.6). */
  allowedErrorHz: DecimalText | null;
  /** §3.14, where the necessary bandwidth is known. */
  assignedBandwidthHz?: DecimalText;
  necessaryBandwidthHz?: DecimalText;
  /** Present when the emission must stay inside this band. */
  allocation?: FrequencyRange;
  /** True when `hz` is the user's own figure (§1.4); `normHz` is then the norm's, if it has one. */
  stated?: boolean;
  normHz?: DecimalText;
  /** Absent when no norm is cited. */
  rules?: RulePackStamp;
}
