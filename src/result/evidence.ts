import type { Phrase, Remark } from "../common/language.ts";
import type { FrequencyRange } from "../limits/limit.ts";
import type { DecimalText } from "../quantity/decimal.ts";

export type ReasonCode =
  | "over-limit"
  | "error-too-large"
  | "error-unknown"
  | "reference-unlocked"
  | "reference-unknown"
  | "calibration-expired"
  | "no-signal"
  | "invalid-reading"
  | "suspect-readings"
  | "too-few-readings"
  | "overload"
  | "guard-band"
  | "instrument-fault"
  | "allocation-unchecked"
  | "not-measured";

export type Reason = Remark<ReasonCode>;

export type Method = "counter" | "marker" | "centre";

/** B_к, 30 dB below the maximum, or the band that holds 99 % of the power. */
export type EmissionBand = "-30dB" | "99%";

/** Consecutive readings. The optional arrays run parallel to `texts`. */
export interface ReadingBatch {
  /** Each reading as the instrument sent it or the file spelled it, valid or not. */
  texts: readonly string[];
  /** Each reading as a number in hertz, where `texts` are not that already (units, digit groups). */
  hz?: readonly string[];
  /** Seconds since the point began, where each reading has its own time. */
  timesS?: readonly number[];
  /** Line numbers in the imported file: one a reading, or the first of an unbroken series. */
  lines?: readonly number[] | number;
}

/** One part of the bench's error bound. The terms are added, not combined in quadrature. */
export interface ErrorTerm {
  name: string;
  nameRu: string;
  hz: DecimalText;
  /** The figure rests on a data-sheet value that has not been checked against its source. */
  unconfirmed?: boolean;
}

/** One look at the lock to f_оп. */
export interface LockCheck {
  stage: "before" | "during" | "after";
  state: "locked" | "unlocked" | "unknown";
  /** `internal`: the bench has no standard, and its stated accuracy is the instrument's own. */
  evidence: "proven" | "checked" | "attested" | "internal" | "none";
  /** The instrument that was asked. */
  instrument: string;
  /** What it said, such as `STAT:QUES:EVEN? +0`. */
  detail: string;
}

export interface InstrumentIdentity {
  /** The reply to `*IDN?`, or to its equivalent. */
  idn: string;
  maker: string;
  model: string;
  serial: string;
  firmware: string;
  options: string[];
}

export interface InstrumentRecord extends InstrumentIdentity {
  role: "counter" | "analyzer" | "reference" | "fixture";
  driver: string;
  address: string;
  /** It identified itself as one of the built-in simulators. */
  simulated: boolean;
  calibration?: Calibration;
}

/** Dates are `YYYY-MM-DD`. A calibration holds through the whole of its `due` day. */
export interface Calibration {
  date?: string;
  due?: string;
  certificate?: string;
}

export interface Trace {
  frequenciesHz: readonly number[];
  levelsDbm: readonly number[];
}

export interface TraceSummary {
  points: number;
  startHz: DecimalText;
  stopHz: DecimalText;
  peakHz: DecimalText;
  peakDbm: number;
  /** Absent when the band's edges are not both inside the trace. */
  centreHz?: DecimalText;
  edges?: FrequencyRange;
}

export interface MeasurementSettings {
  method: Method;
  input?: number;
  gateS?: DecimalText;
  /** Time from one reading to the next, where it is known. */
  intervalS?: DecimalText;
  /** The readings are not gap-free, which biases Allan statistics. */
  deadTime?: boolean;
  band?: EmissionBand;
  spanHz?: DecimalText;
  resolutionBandwidthHz?: DecimalText;
}

/** A condition of the test, such as a temperature, as asked for and as read back. */
export interface Condition {
  name: string;
  value: string;
  unit?: string;
  readBack?: string;
}

/** All that an instrument, a file or a stored run can tell the pipeline about one point. */
export type PointEvent =
  | { kind: "instrument"; instrument: InstrumentRecord }
  | { kind: "settings"; settings: MeasurementSettings }
  /** Terms are added to those already given. A point with none has an unknown error. */
  | { kind: "error-terms"; terms: readonly ErrorTerm[] }
  | { kind: "conditions"; conditions: readonly Condition[] }
  /** What the bench is waiting for. It is shown, not stored. */
  | { kind: "activity"; activity: Phrase }
  | { kind: "lock"; check: LockCheck }
  /** When a stored point was measured. Without it, the clock says. */
  | { kind: "times"; startedAt: string; finishedAt?: string }
  /** `receivedS` is given only for stored readings: their time since the point began. */
  | { kind: "readings"; batch: ReadingBatch; receivedS?: number }
  | { kind: "trace"; trace: Trace; summary: TraceSummary }
  /** Any fault makes the point inconclusive. */
  | { kind: "fault"; reason: Reason }
  | { kind: "warning"; warning: Remark };
