import { type Remark, remark } from "../common/language.ts";
import type { FrequencyRange } from "../limits/limit.ts";
import { Decimal, type DecimalText } from "../quantity/decimal.ts";
import type {
  Condition,
  ErrorTerm,
  LockCheck,
  MeasurementSettings,
  PointEvent,
  Reason,
  TraceSummary,
} from "../result/evidence.ts";
import type { PointPlan, PointResult, Statistics } from "../result/result.ts";
import { budgetReason, totalErrorHz, uncertaintyHz } from "./budget.ts";
import { conformityReasons } from "./conformity.ts";
import { invalidReadingReasons, miscountReason, tooFewReason } from "./fitness.ts";
import { lockFault, lockRecord, missingLockReason } from "./lock.ts";
import { allanDeviations } from "./stability.ts";
import { RunningStatistics } from "./statistics.ts";
import { pointVerdict } from "./verdict.ts";
import { followSettling } from "./watch.ts";

const NOT_MEASURED: Reason = remark("not-measured", {
  en: "This point was not measured to its end.",
  ru: "Измерение этой точки не завершено.",
});

/** The frequency that a faultless transmitter would show. */
export function expectedHz(plan: PointPlan): Decimal {
  return new Decimal(plan.frequencyHz).plus(plan.characteristicOffsetHz);
}

/**
 * Gathers the evidence on one point and judges it. A pass needs positive evidence of everything:
 * enough valid readings, a known and small enough error and, from a bench, the lock.
 */
export class PointAssessment {
  private readonly statistics: RunningStatistics;
  private readonly errorTerms: ErrorTerm[] = [];
  private readonly lockChecks: LockCheck[] = [];
  private readonly faults: Reason[] = [];
  private readonly warnings: Remark[] = [];
  private conditions: Condition[];
  private settings?: MeasurementSettings;
  private times?: Pick<PointResult, "startedAt" | "finishedAt">;
  private settledAfterS: DecimalText | null = null;
  private trace?: TraceSummary;
  private emission?: FrequencyRange;

  constructor(
    private readonly plan: PointPlan,
    /** False only for imported readings, whose error the user states. */
    private readonly needsLock: boolean,
  ) {
    const limitHz = plan.limit.hz === null ? null : new Decimal(plan.limit.hz);
    this.statistics = new RunningStatistics(expectedHz(plan), limitHz);
    this.conditions = plan.conditions;
  }

  add(event: PointEvent): void {
    switch (event.kind) {
      case "readings":
        if (this.plan.watchS === undefined) this.statistics.addBatch(event.batch);
        else this.settledAfterS = followSettling(this.statistics, event.batch, this.settledAfterS);
        break;
      case "trace":
        this.trace = event.summary;
        this.emission = widest(this.emission, event.summary.edges);
        break;
      case "settings":
        this.settings = event.settings;
        break;
      case "conditions":
        this.conditions = [...event.conditions];
        break;
      case "error-terms":
        this.errorTerms.push(...event.terms);
        break;
      case "lock":
        addOnce(this.lockChecks, event.check);
        break;
      case "fault":
        addOnce(this.faults, event.reason);
        break;
      case "warning":
        addOnce(this.warnings, event.warning);
        break;
      case "times":
        this.times = { startedAt: event.startedAt, finishedAt: event.finishedAt };
        break;
      case "activity":
      case "instrument":
        break;
    }
  }

  /** The figures so far. It is always inconclusive, so it is safe to show and to store. */
  provisional(): PointResult {
    const statistics = this.statistics.summary();
    const errorHz = totalErrorHz(this.errorTerms);
    const faults = [...this.faults, NOT_MEASURED];
    const { watchS } = this.plan;
    return {
      ...this.plan,
      ...this.times,
      conditions: this.conditions,
      settings: this.settings,
      ...statistics,
      errorHz: errorHz?.toFixed() ?? null,
      errorTerms: [...this.errorTerms],
      uncertaintyHz: errorHz && uncertaintyHz(errorHz, statistics).toFixed(),
      lock: this.needsLock ? lockRecord(this.lockChecks) : undefined,
      stability: [],
      watch: watchS ? { durationS: watchS, settledAfterS: this.settledAfterS } : undefined,
      trace: this.trace,
      emission: this.emission,
      verdict: "inconclusive",
      reasons: faults,
      faults,
      warnings: [...this.warnings],
    };
  }

  /** The verdict. Call it once, after the last event. */
  conclude(): PointResult {
    const figures = this.provisional();
    const unfit = this.unfitReasons(figures);
    const reasons = unfit.length > 0 ? unfit : this.conformityReasons(figures);
    const intervalS = this.settings?.intervalS;
    const warnings = [...this.warnings];
    for (const warning of figureWarnings(figures)) addOnce(warnings, warning);
    return {
      ...figures,
      stability: allanDeviations(this.statistics.offsetsHz.take(), {
        nominalHz: expectedHz(this.plan).toNumber(),
        intervalS: intervalS === undefined ? undefined : Number(intervalS),
      }),
      verdict: pointVerdict(reasons),
      reasons,
      faults: [...this.faults],
      warnings,
    };
  }

  /** Why the measurement can support neither a pass nor a fail. */
  private unfitReasons(statistics: Statistics): Reason[] {
    const hasReadings = statistics.n + statistics.invalidCount > 0;
    const budgetIsDue = hasReadings || this.errorTerms.length > 0;
    const derived = [
      lockFault(this.lockChecks),
      budgetIsDue ? budgetReason(this.errorTerms, this.plan.limit) : undefined,
      ...invalidReadingReasons(statistics),
      this.needsLock ? miscountReason(this.plan, statistics) : undefined,
    ].filter((reason) => reason !== undefined);
    const stated = new Set(this.faults.map(({ code }) => code));
    const causes = [...this.faults, ...derived.filter(({ code }) => !stated.has(code))];
    if (causes.length > 0) return causes;
    // Gaps in the evidence are named only when nothing above explains them.
    return [
      tooFewReason(this.plan, statistics),
      this.needsLock ? missingLockReason(this.lockChecks) : undefined,
    ].filter((reason) => reason !== undefined);
  }

  private conformityReasons(figures: PointResult): Reason[] {
    const { n, maxAbsDeviationHz, errorHz, uncertaintyHz, emission } = figures;
    if (maxAbsDeviationHz === null || errorHz === null || uncertaintyHz === null) {
      return [NOT_MEASURED];
    }
    return conformityReasons(this.plan, {
      n,
      sumOfAbsoluteHz: this.statistics.sumOfAbsoluteHz,
      worstHz: new Decimal(maxAbsDeviationHz),
      errorHz: new Decimal(errorHz),
      uncertaintyHz: new Decimal(uncertaintyHz),
      emission,
      endsBeyondLimit: figures.watch?.settledAfterS === null,
    });
  }
}

function figureWarnings({ errorTerms, settings, n }: PointResult): Remark[] {
  const warnings = errorTerms
    .filter(({ unconfirmed }) => unconfirmed)
    .map(({ name, nameRu }) =>
      remark("unconfirmed-figure", {
        en: `The error term "${name}" rests on an unconfirmed data-sheet figure. State the figure from the instrument's certificate as "error" in the bench file.`,
        ru: `Составляющая погрешности «${nameRu}» взята из непроверенных данных изготовителя. Укажите значение из свидетельства о поверке в поле «error» файла стенда.`,
      }),
    );
  const deadTime = remark("dead-time", {
    en: "There is dead time between readings, so the Allan deviations are approximate.",
    ru: "Между отсчётами есть паузы, поэтому девиации Аллана приблизительны.",
  });
  return settings?.deadTime && n > 1 ? [...warnings, deadTime] : warnings;
}

function widest(a?: FrequencyRange, b?: FrequencyRange): FrequencyRange | undefined {
  if (!a || !b) return a ?? b;
  return {
    lowHz: Decimal.min(a.lowHz, b.lowHz).toFixed(),
    highHz: Decimal.max(a.highHz, b.highHz).toFixed(),
  };
}

function addOnce<Item>(items: Item[], item: Item): void {
  const text = JSON.stringify(item);
  if (!items.some((earlier) => JSON.stringify(earlier) === text)) items.push(item);
}
