import type { Locate } from "../common/check-data.ts";
import type { Facts } from "../limits/limit.ts";
import type { Decimal } from "../quantity/decimal.ts";
import type { Tolerance } from "../quantity/parse.ts";
import type { Calibration, EmissionBand, Method } from "../result/evidence.ts";
import type { Criterion, Decision, Document } from "../result/result.ts";
import type { LineSettings } from "../visa/resource.ts";
import type { ConditionAxis } from "./campaign-schema.ts";
import type { CounterDescription } from "./counter-description.ts";
import type { FixtureSettings } from "./fixture-schema.ts";

interface SettingsFile {
  /** Where it was read from. Paths inside it are relative to this. */
  path?: string;
  /** What a run stores. Parsing it again gives the same settings. */
  document: Document;
  /** `file:line` of a key, or the origin, for errors found later. `placeError` takes it. */
  locate: Locate;
}

/** What is tested. */
export interface Profile extends SettingsFile {
  name: string;
  /** A built-in rule pack's name, or a path. */
  rules: string;
  /** Facts other than the frequency. */
  transmitter: Facts;
  frequenciesHz: Decimal[];
  /** A tighter limit of the user's own (§1.4). */
  limit?: Tolerance;
  /** Pins a row of the rule pack. */
  row?: string;
  characteristicOffsetHz: Decimal;
  /** The slowest first. */
  conditions: ConditionAxis[];
  warmUpS: number;
  /** What a serial number must match as a whole. */
  serialPattern?: RegExp;
  measurement: {
    method?: Method;
    band?: EmissionBand;
    readings: number;
    /** A watch, in place of a count of readings. */
    durationS?: Decimal;
    gateS: Decimal | "auto";
    criterion: Criterion;
    decision: Decision;
  };
}

export interface MeterSettings {
  address: string;
  driver?: string;
  /** In place of a driver. */
  description?: CounterDescription;
  line?: LineSettings;
  serialNumber?: string;
  /** From the instrument's certificate, in place of unconfirmed data-sheet figures. */
  error?: Tolerance;
  input?: number;
  timeoutMs?: number;
  attenuationDb?: Decimal;
  /** Evidence for an instrument that cannot prove its lock. */
  lock?: { evidence: "attested" } | { evidence: "checked"; input?: number };
  calibration?: Calibration;
}

export interface ReferenceSettings {
  source: "external" | "internal";
  driver?: string;
  line?: LineSettings;
  /** f_оп. */
  frequencyHz: Decimal;
  /** Fractional. Without it the error is unknown. */
  accuracy?: Decimal;
  /** Fractional, counted from `calibration.date`. */
  agingPerYear?: Decimal;
  calibration?: Calibration;
  /** Of a standard that reports its own state. */
  address?: string;
}

/** What it is tested with. */
export interface Bench extends SettingsFile {
  name: string;
  counter?: MeterSettings;
  analyzer?: MeterSettings;
  reference: ReferenceSettings;
  fixtures: FixtureSettings;
}
