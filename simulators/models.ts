import { ANALYZER_MODELS } from "./analyzer/models.ts";
import { hp53131, hpTalkOnly } from "./counter/hp-53131.ts";
import { pendulumCnt91 } from "./counter/pendulum-cnt91.ts";
import { ttiTf930 } from "./counter/tti-tf930.ts";
import type { SimulatedInstrument, Surroundings } from "./instrument.ts";
import { keysight53200 } from "./keysight-53200/counter.ts";
import {
  KEYSIGHT_53210A,
  KEYSIGHT_53220A,
  KEYSIGHT_53230A,
} from "./keysight-53200/specification.ts";
import { hpZ3801a, srsFs740, srsPrs10 } from "./standards.ts";

export type Model = (surroundings: Surroundings) => SimulatedInstrument;

/** Every simulator, by the name that `freqcheck sim` takes. */
export const MODELS: ReadonlyMap<string, Model> = new Map([
  ["keysight-53230a", keysight53200(KEYSIGHT_53230A)],
  ["keysight-53220a", keysight53200(KEYSIGHT_53220A)],
  ["keysight-53210a", keysight53200(KEYSIGHT_53210A)],
  ["hp-53131a", hp53131("53131A")],
  ["hp-53132a", hp53131("53132A")],
  ["hp-53132a-talk-only", hpTalkOnly],
  ["pendulum-cnt91", pendulumCnt91],
  ["tti-tf930", ttiTf930],
  ["srs-prs10", srsPrs10],
  ["srs-fs740", srsFs740],
  ["hp-z3801a", hpZ3801a],
  ...ANALYZER_MODELS,
]);
