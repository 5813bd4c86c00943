import { type Language, type Phrase, type Remark, remarkText } from "../../common/language.ts";
import { formatFrequency, formatHz } from "../../quantity/format.ts";
import { formatDeviation } from "../../result/figures.ts";
import type { PointResult, RunResult, Verdict } from "../../result/result.ts";
import { originNotices, STATUS_NAMES, VERDICT_NAMES } from "../../result/wording.ts";
import type { LineEvent, LineState, Progress } from "../messages.ts";

/** What the page knows of the line. It knows nothing while it has no connection. */
export interface View {
  state?: LineState;
  /** The run that was last seen under test. No other run's verdict is shown. */
  testedId?: string;
  progress?: Progress;
  run?: RunResult;
  /** Another unit may be on the bench by now. */
  isStale?: boolean;
  untested?: { serial: string | null; reason: Remark };
}

export interface Banner {
  kind: "idle" | "busy" | "pass" | "fail" | "warning";
  title: string;
  serial?: string | null;
  lines: string[];
}

const MARKS = { pass: "✔", fail: "✘", inconclusive: "⚠" };

const WORDS = {
  offline: { en: "⚠ NO CONNECTION", ru: "⚠ НЕТ СВЯЗИ" },
  silent: { en: "The service does not answer.", ru: "Служба не отвечает." },
  held: { en: "⚠ LINE HELD", ru: "⚠ ЛИНИЯ ОСТАНОВЛЕНА" },
  unaided: {
    en: "The line goes on by itself once this is mended.",
    ru: "После устранения причины работа продолжится сама.",
  },
  untested: { en: "⚠ NOT TESTED", ru: "⚠ НЕ ИЗМЕРЕНО" },
  action: { en: "☞ ACTION NEEDED", ru: "☞ НУЖНО ДЕЙСТВИЕ" },
  testing: { en: "TESTING…", ru: "ИЗМЕРЕНИЕ…" },
  ready: { en: "READY", ru: "ГОТОВ" },
  scan: { en: "Connect a unit and scan it.", ru: "Подключите изделие и отсканируйте номер." },
  last: { en: "Last unit", ru: "Предыдущее изделие" },
  point: { en: "point", ru: "точка" },
  deviation: { en: "mean deviation", ru: "среднее отклонение" },
  limit: { en: "limit", ru: "норма" },
  retest: { en: "retest", ru: "повторное измерение" },
} satisfies Record<string, Phrase>;

export function verdictText(verdict: Verdict, language: Language): string {
  return `${MARKS[verdict]} ${VERDICT_NAMES[verdict][language]}`;
}

export function afterEvent(view: View, event: LineEvent): View {
  switch (event.type) {
    case "state": {
      const { state } = event;
      if (state.current && state.current.id !== view.testedId)
        return { state, testedId: state.current.id };
      return { ...view, state, isStale: view.isStale || (view.run && state.hold !== null) };
    }
    case "progress":
      return { ...view, progress: event };
    case "result":
      return event.run.id === view.testedId ? { ...view, run: event.run, isStale: false } : view;
    case "untested": {
      const isSecondScan =
        event.reason.code === "bench-busy" && event.serial?.trim() === view.state?.current?.serial;
      return isSecondScan ? view : { ...view, untested: event };
    }
    case "removed":
      return { ...view, isStale: true };
    default:
      return view;
  }
}

export function bannerOf(view: View, language: Language): Banner {
  const { state, run, untested } = view;
  const word = (name: keyof typeof WORDS): string => WORDS[name][language];
  if (!state) return { kind: "warning", title: word("offline"), lines: [word("silent")] };
  if (state.current) return testingBanner(view, language);
  const last = run?.verdict
    ? [`${word("last")}: ${run.serial ?? ""} ${verdictText(run.verdict, language)}`]
    : [];
  if (state.hold) {
    const outlook = state.hold.kind === "fails" ? [] : [word("unaided")];
    const lines = [remarkText(state.hold.reason, language), ...outlook, ...last];
    return { kind: "warning", title: word("held"), lines };
  }
  if (untested) {
    const lines = [remarkText(untested.reason, language), ...last];
    return { kind: "warning", title: word("untested"), serial: untested.serial, lines };
  }
  if (run?.verdict && !(run.verdict === "pass" && view.isStale))
    return verdictBanner(run, run.verdict, language);
  return { kind: "idle", title: word("ready"), lines: [word("scan"), ...last] };
}

function testingBanner({ state, progress, untested }: View, language: Language): Banner {
  const serial = state?.current?.serial;
  if (state?.prompt)
    return {
      kind: "warning",
      title: WORDS.action[language],
      serial,
      lines: [state.prompt.question],
    };
  const lines = progress ? [progressText(progress, language)] : [];
  if (untested) {
    const why = remarkText(untested.reason, language);
    lines.push(`${WORDS.untested[language]} ${untested.serial ?? ""}: ${why}`);
  }
  return { kind: "busy", title: WORDS.testing[language], serial, lines };
}

function progressText(progress: Progress, language: Language): string {
  const { frequencyHz, pointIndex, pointCount, activity, n } = progress;
  return [
    formatFrequency(frequencyHz, language),
    `${WORDS.point[language]} ${pointIndex + 1}/${pointCount}`,
    activity ? remarkText(activity, language) : `n = ${n}`,
  ].join(" · ");
}

function verdictBanner(run: RunResult, verdict: Verdict, language: Language): Banner {
  const remarks = [
    run.profileName,
    run.status !== "complete" && STATUS_NAMES[run.status][language],
    run.link?.kind === "retest" && WORDS.retest[language],
    ...originNotices(run).map((notice) => notice[language]),
  ];
  const point = decidingPoint(run);
  return {
    kind: verdict === "inconclusive" ? "warning" : verdict,
    title: verdictText(verdict, language),
    serial: run.serial,
    lines: [point ? pointText(point, language) : "", remarks.filter(Boolean).join(" · ")],
  };
}

/** The first point that went wrong, or of a pass the one nearest to its limit. */
function decidingPoint({ verdict, points }: RunResult): PointResult | undefined {
  if (verdict !== "pass") return points.find((point) => point.verdict === verdict);
  const share = ({ meanAbsDeviationHz, limit }: PointResult): number =>
    Number(meanAbsDeviationHz) / Number(limit.hz ?? Infinity);
  return points.toSorted((a, b) => share(b) - share(a))[0];
}

function pointText(point: PointResult, language: Language): string {
  const { reasons, meanAbsDeviationHz, limit } = point;
  const place = formatFrequency(point.frequencyHz, language);
  if (reasons[0]) return `${place}: ${remarkText(reasons[0], language)}`;
  if (meanAbsDeviationHz === null || limit.hz === null) return place;
  const deviation = formatDeviation(point, meanAbsDeviationHz, language);
  return `${place}: ${WORDS.deviation[language]} ${deviation}; ${WORDS.limit[language]} ±${formatHz(limit.hz, language)}`;
}
