import { dirname, resolve } from "node:path";
import type { z } from "zod";
import { checkData, type Locate } from "../common/check-data.ts";
import { readYamlSource } from "../common/yaml-file.ts";
import type { Document } from "../result/result.ts";
import { benchSchema } from "./bench-schema.ts";
import { counterDescriptionSchema } from "./counter-description.ts";
import type { Bench, MeterSettings, ReferenceSettings } from "./settings.ts";
import { conflict, readSettingsFile } from "./settings-file.ts";

type BenchKeys = z.output<typeof benchSchema>;

export function loadBench(path: string): Bench {
  const { document, locate } = readSettingsFile(path);
  return { ...buildBench(withDescription(document, path), locate), path };
}

/** A described counter becomes part of the document, so that a stored run needs no other file. */
function withDescription(document: Document, benchPath: string): Document {
  const counter = Object(document.counter);
  if (!/\.ya?ml$/i.test(String(counter.driver))) return document;
  const { data, locate } = readYamlSource(resolve(dirname(benchPath), counter.driver));
  checkData(data, counterDescriptionSchema, locate);
  return { ...document, counter: { ...counter, driver: data } };
}

/** Reads a bench that is already data, such as a stored run's. `origin` names it in errors. */
export function parseBench(document: Document, origin: string): Bench {
  return buildBench(document, () => origin);
}

function buildBench(document: Document, locate: Locate): Bench {
  const keys = checkData(document, benchSchema, locate);
  if (!keys.counter && !keys.analyzer) {
    const problem = "the bench has no instrument. Add `counter:` or `analyzer:`, with its address.";
    throw conflict([], problem, locate);
  }
  return {
    document,
    locate,
    name: keys.name ?? "Bench",
    counter: readMeter(keys, "counter", locate),
    analyzer: readMeter(keys, "analyzer", locate),
    reference: readReference(keys, locate),
    fixtures: keys.fixtures,
  };
}

function readMeter(
  keys: BenchKeys,
  role: "counter" | "analyzer",
  locate: Locate,
): MeterSettings | undefined {
  if (!keys[role]) return undefined;
  const { timeout, attenuation, serial, driver, ...rest } = keys[role];
  const meter: MeterSettings = {
    ...rest,
    ...(typeof driver === "object" ? { description: driver } : { driver }),
    line: serial,
    timeoutMs: timeout,
    attenuationDb: attenuation,
  };
  if (meter.lock && keys.reference.source === "internal") {
    const problem = "there is no standard to lock to, as reference.source is internal. Remove one.";
    throw conflict([role, "lock"], problem, locate);
  }
  if (meter.lock?.evidence === "checked" && meter.input && meter.lock.input === meter.input) {
    const problem = `input ${meter.input} has the signal. Check the reference on a spare one.`;
    throw conflict([role, "lock"], problem, locate);
  }
  return meter;
}

function readReference(keys: BenchKeys, locate: Locate): ReferenceSettings {
  const { frequency, aging, serial, ...rest } = keys.reference;
  if (aging && !rest.calibration?.date) {
    const problem = "counts from the last calibration. Add `calibration: { date: YYYY-MM-DD }`.";
    throw conflict(["reference", "aging"], problem, locate);
  }
  return { ...rest, line: serial, frequencyHz: frequency, agingPerYear: aging };
}
