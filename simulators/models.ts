import { ANALYZER_MODELS } from "./analyzer/models.ts";
import { hp53131 } from "./counter/hp-53131/counter.ts";
import { HP_53131A, HP_53132A, HP_53181A } from "./counter/hp-53131/specification.ts";
import { hpTalkOnly } from "./counter/hp-53131/talk-only.ts";
import { pendulum } from "./counter/pendulum/counter.ts";
import { ttiCounter } from "./counter/tti-tf930.ts";
import type { SimulatedInstrument, Surroundings } from "./instrument.ts";
import { keysight53200 } from "./keysight-53200/counter.ts";
import {
  KEYSIGHT_53210A,
  KEYSIGHT_53220A,
  KEYSIGHT_53230A,
} from "./keysight-53200/specification.ts";
import { hpZ3801a } from "./standards/hp-z3801a.ts";
import { srsFs740 } from "./standards/srs-fs740.ts";
import { srsPrs10 } from "./standards/srs-prs10.ts";

export type Model = (surroundings: Surroundings) => SimulatedInstrument;

/** Every simulator, by the name that `freqcheck sim` takes. */
export const MODELS: ReadonlyMap<string, Model> = new Map([
  ["keysight-53230a", keysight53200(KEYSIGHT_53230A)],
  ["keysight-53220a", keysight53200(KEYSIGHT_53220A)],
  ["keysight-53210a", keysight53200(KEYSIGHT_53210A)],
  ["hp-53131a", hp53131(HP_53131A)],
  ["hp-53132a", hp53131(HP_53132A)],
  ["hp-53181a", hp53131(HP_53181A)],
  ["hp-53132a-talk-only", hpTalkOnly],
  ["pendulum-cnt90", pendulum("CNT-90")],
  ["pendulum-cnt91", pendulum("CNT-91")],
  ["tti-tf930", ttiCounter("TF930")],
  ["tti-tf960", ttiCounter("TF960")],
  ["srs-prs10", srsPrs10],
  ["srs-fs740", srsFs740],
  ["hp-z3801a", hpZ3801a],
  ...ANALYZER_MODELS,
]);
