import { ANALYZER_MODELS } from "./analyzer/models.ts";
import type { SimulatedInstrument, Surroundings } from "./instrument.ts";
import { keysight53200 } from "./keysight-53200/counter.ts";
import {
  KEYSIGHT_53210A,
  KEYSIGHT_53220A,
  KEYSIGHT_53230A,
} from "./keysight-53200/specification.ts";

export type Model = (surroundings: Surroundings) => SimulatedInstrument;

/** Every simulator, by the name that `freqcheck sim` takes. */
export const MODELS: ReadonlyMap<string, Model> = new Map([
  ["keysight-53230a", keysight53200(KEYSIGHT_53230A)],
  ["keysight-53220a", keysight53200(KEYSIGHT_53220A)],
  ["keysight-53210a", keysight53200(KEYSIGHT_53210A)],
  ...ANALYZER_MODELS,
]);
