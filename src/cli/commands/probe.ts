import type { Command } from "commander";
import { type Language, remarkText } from "../../common/language.ts";
import { loadBench } from "../../config/bench.ts";
import { loadProfile } from "../../config/profile.ts";
import { BenchSession } from "../../measure/bench-session.ts";
import { type PointBudget, type ProbeResult, probeBench } from "../../measure/probe.ts";
import { formatFrequency, formatHz, roundError } from "../../quantity/format.ts";
import { LOCK_EVIDENCE_NAMES, LOCK_STATE_NAMES } from "../../result/wording.ts";
import { type CommonOptions, EXIT_STATUS, print } from "../command.ts";
import { untilSignalled } from "../signals.ts";
import { type Field, renderFields } from "../terminal.ts";

export function define(command: Command): void {
  command
    .argument("[profile]", "also check the error budget for this profile")
    .requiredOption("--bench <file>", "the bench (YAML)")
    .action((profilePath?: string) =>
      untilSignalled(async (signal) => {
        const options = command.optsWithGlobals<CommonOptions & { bench: string }>();
        const profile = profilePath === undefined ? undefined : loadProfile(profilePath);
        const session = new BenchSession(loadBench(options.bench));
        const result = await probeBench(session, profile, signal).finally(() => session.close());
        print(options, result, () => render(result, options.lang));
        process.exitCode = result.ok ? EXIT_STATUS.pass : EXIT_STATUS.inconclusive;
      }),
    );
}

function render(
  { ok, instruments, errors, lock, points, reasons, warnings }: ProbeResult,
  language: Language,
): string {
  const fields = [
    ...instruments.map(
      ({ idn, driver, options }): Field => [
        { en: "Instrument", ru: "Прибор" },
        `${idn} (${[driver, ...options].join(", ")})`,
      ],
    ),
    ...errors.map(
      ({ instrument, reply }): Field => [
        { en: "Queued error", ru: "Ошибка в очереди" },
        `${instrument}: ${reply}`,
      ],
    ),
    ...lock.map(({ instrument, state, evidence, detail }): Field => {
      const finding = state === "locked" ? LOCK_EVIDENCE_NAMES[evidence] : LOCK_STATE_NAMES[state];
      return [
        { en: "Lock", ru: "Синхронизация" },
        `${instrument}: ${finding[language]} (${detail})`,
      ];
    }),
    ...points.flatMap((point) => budgetFields(point, language)),
    ...warnings.map(
      (warning): Field => [{ en: "Warning", ru: "Внимание" }, remarkText(warning, language)],
    ),
    ...reasons.map(
      (reason): Field => [
        { en: "Problem", ru: "Проблема" },
        `${reason.code}: ${remarkText(reason, language)}`,
      ],
    ),
  ];
  const title = ok
    ? { en: "The bench is ready.", ru: "Стенд готов." }
    : { en: "The bench cannot give a verdict.", ru: "Стенд не может дать заключение." };
  return [title[language], ...renderFields(fields, language)].join("\n");
}

function budgetFields(
  { frequencyHz, errorHz, allowedErrorHz, errorTerms }: PointBudget,
  language: Language,
): Field[] {
  const shown = (hz: string | null): string =>
    hz === null ? "–" : formatHz(roundError(hz, 4), language);
  // Errors are rounded up, which would overstate what is allowed.
  const allowed = allowedErrorHz === null ? "–" : formatHz(allowedErrorHz, language);
  const frequency = formatFrequency(frequencyHz, language);
  const total = {
    en: `error ${shown(errorHz)}, allowed ${allowed}`,
    ru: `погрешность ${shown(errorHz)}, допустимо ${allowed}`,
  };
  return [
    [{ en: frequency, ru: frequency }, total[language]],
    ...errorTerms.map(
      ({ name, nameRu, hz }): Field => [
        { en: "", ru: "" },
        `  ${language === "ru" ? nameRu : name}: ${shown(hz)}`,
      ],
    ),
  ];
}
