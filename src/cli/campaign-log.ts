import type { Language } from "../common/language.ts";
import type { RunControl } from "../measure/execute.ts";
import { VERDICT_NAMES } from "../result/wording.ts";
import { pointTitle } from "./render-point.ts";
import { clockTime } from "./terminal.ts";

/** Where there is no terminal for a progress line, a campaign logs a line for each point. */
export function withCampaignLog(control: RunControl, language: Language): RunControl {
  if (process.stderr.isTTY) return control;
  return {
    ...control,
    onProgress({ event, result, pointIndex, pointCount, remainingS = 0 }) {
      if (event || result.conditions.length === 0) return;
      const outcome = `${pointTitle(result, language)}: ${VERDICT_NAMES[result.verdict][language]}`;
      const left = `${language === "ru" ? "осталось" : "left"} ${clockTime(remainingS)}`;
      console.error(`[${pointIndex + 1}/${pointCount}] ${outcome}, ${left}`);
    },
  };
}
