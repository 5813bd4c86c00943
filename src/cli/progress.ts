import type { Language } from "../common/language.ts";
import type { RunProgress } from "../measure/execute.ts";
import { formatDeviation } from "../result/figures.ts";
import { pointTitle } from "./render-point.ts";
import { clockTime, printable } from "./terminal.ts";

export interface ProgressLine {
  update(progress: RunProgress): void;
  clear(): void;
}

/** A line on standard error that rewrites itself. It stays silent outside a terminal. */
export async function progressLine(language: Language): Promise<ProgressLine> {
  if (!process.stderr.isTTY) return { update: () => {}, clear: () => {} };
  const { createLogUpdate } = await import("log-update");
  const line = createLogUpdate(process.stderr, { showCursor: true });
  return { update: (progress) => line(progressText(progress, language)), clear: line.clear };
}

function progressText(progress: RunProgress, language: Language): string {
  const { result, pointIndex, pointCount, event, remainingS = 0 } = progress;
  const { meanAbsDeviationHz, requiredReadings } = result;
  const taken = result.n + result.invalidCount;
  const meanLabel = language === "ru" ? "Δf_ср" : "mean |Δf|";
  return [
    `[${pointIndex + 1}/${pointCount}] ${pointTitle(result, language)}`,
    event?.kind === "activity" && printable(event.activity[language]),
    taken <= requiredReadings && !result.watch
      ? `n = ${taken}/${requiredReadings}`
      : `n = ${taken}`,
    meanAbsDeviationHz && `${meanLabel} ${formatDeviation(result, meanAbsDeviationHz, language)}`,
    remainingS >= 1 && `${language === "ru" ? "осталось" : "left"} ${clockTime(remainingS)}`,
  ]
    .filter(Boolean)
    .join("  ");
}
