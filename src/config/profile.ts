import type { z } from "zod";
import { checkData, type KeyPath, type Locate } from "../common/check-data.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatFrequency } from "../quantity/format.ts";
import type { Document } from "../result/result.ts";
import { type ConditionAxis, conditionAxes } from "./campaign-schema.ts";
import { profileSchema } from "./profile-schema.ts";
import type { Profile } from "./settings.ts";
import { conflict, readSettingsFile } from "./settings-file.ts";

type ProfileKeys = z.output<typeof profileSchema>;

const MAX_POINTS = 10_000;
const LOWEST_RADIO_FREQUENCY_HZ = 9000;

export function loadProfile(path: string): Profile {
  const { document, locate } = readSettingsFile(path);
  return { ...buildProfile(document, locate), path };
}

/** Reads a profile that is already data, such as a stored run's. `origin` names it in errors. */
export function parseProfile(document: Document, origin: string): Profile {
  return buildProfile(document, () => origin);
}

function buildProfile(document: Document, locate: Locate): Profile {
  const keys = checkData(document, profileSchema, locate);
  const { frequency: _frequency, characteristicOffset: _offset, ...facts } = keys.transmitter;
  const {
    characteristicOffset: _measurementOffset,
    gate,
    duration,
    ...measurement
  } = keys.measurement;
  const frequenciesHz = readFrequencies(keys, locate);
  if (duration && "readings" in Object(document.measurement)) {
    throw conflict(["measurement", "duration"], "replaces readings. Keep one.", locate);
  }
  return {
    document,
    locate,
    name: keys.name ?? "Profile",
    rules: keys.rules,
    transmitter: facts,
    frequenciesHz,
    limit: keys.limit,
    row: keys.row,
    characteristicOffsetHz: readOffset(keys, frequenciesHz, locate),
    conditions: readConditions(keys, frequenciesHz.length, locate),
    warmUpS: keys.warmUp ?? 0,
    serialPattern: keys.serialPattern,
    measurement: { ...measurement, gateS: gate, durationS: duration },
  };
}

function readFrequencies(keys: ProfileKeys, locate: Locate): Decimal[] {
  const given = givenOnce(locate, [
    { path: ["frequencies"], value: keys.frequencies },
    { path: ["transmitter", "frequency"], value: keys.transmitter.frequency },
  ]);
  if (!given) {
    throw conflict(["frequencies"], "is missing. Add it, as `frequencies: [156.8 MHz]`.", locate);
  }
  // `[156.05, 156.8 MHz]` and `[156, 8 MHz]` do not mean to start at 156 Hz.
  const stray = given.value.findIndex(
    ({ hz, hasUnit }) => !hasUnit && hz.lt(LOWEST_RADIO_FREQUENCY_HZ),
  );
  if (stray >= 0 && given.value.some(({ hasUnit }) => hasUnit)) {
    const problem = `${given.value[stray]?.hz} has no unit. Give each frequency its own.`;
    throw conflict([...given.path, stray], problem, locate);
  }
  return given.value.map(({ hz }) => hz);
}

function readConditions(
  keys: ProfileKeys,
  frequencyCount: number,
  locate: Locate,
): ConditionAxis[] {
  const hasShares = keys.conditions?.voltage?.values.some(({ share }) => share !== undefined);
  if (hasShares && !keys.nominalVoltage) {
    const problem = "has a percentage. Add `nominalVoltage:`, which it is a share of.";
    throw conflict(["conditions", "voltage"], problem, locate);
  }
  const axes = conditionAxes(keys);
  const pointCount = axes.reduce((count, { values }) => count * values.length, frequencyCount);
  if (pointCount <= MAX_POINTS) return axes;
  const problem = `make ${pointCount} points, and a run holds ${MAX_POINTS}. Split the profile.`;
  throw conflict(["conditions"], problem, locate);
}

function readOffset(keys: ProfileKeys, frequenciesHz: Decimal[], locate: Locate): Decimal {
  const key = "characteristicOffset";
  const given = givenOnce(locate, [
    { path: [key], value: keys[key] },
    { path: ["measurement", key], value: keys.measurement[key] },
    { path: ["transmitter", key], value: keys.transmitter[key] },
  ]);
  if (!given) return new Decimal(0);
  const exceededHz = frequenciesHz.find((hz) => given.value.abs().gte(hz));
  if (exceededHz) {
    const problem =
      `is as large as the frequency ${formatFrequency(exceededHz)}. ` +
      "Give the distance from the assigned frequency, such as +1 kHz.";
    throw conflict(given.path, problem, locate);
  }
  return given.value;
}

/** Of the places where a setting may stand, the one that is used. */
function givenOnce<T>(
  locate: Locate,
  places: { path: KeyPath; value: T | undefined }[],
): { path: KeyPath; value: T } | undefined {
  const [first, second] = places.flatMap(({ path, value }) =>
    value === undefined ? [] : [{ path, value }],
  );
  if (first && second) {
    throw conflict(second.path, `is also given as ${first.path.join(".")}. Keep one.`, locate);
  }
  return first;
}
