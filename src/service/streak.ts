import { type Remark, remark } from "../common/language.ts";
import type { Reason, ReasonCode } from "../result/evidence.ts";
import type { RunResult } from "../result/result.ts";

/** These concern the bench as a whole, and would spoil the next unit too. */
const BENCH_FAULTS: readonly ReasonCode[] = [
  "instrument-fault",
  "reference-unlocked",
  "reference-unknown",
  "calibration-expired",
];

function reasonsOf(run: RunResult): Reason[] {
  return run.points.flatMap(({ reasons }) => reasons);
}

export function benchFaultOf(run: RunResult): Reason | undefined {
  return reasonsOf(run).find(({ code }) => BENCH_FAULTS.includes(code));
}

/** Counts units that go wrong in a row, as they do with a fault that no check of the bench finds. */
export class Streak {
  private failCount = 0;
  /** Units that could not be measured on a bench that seems sound, as with a broken cable. */
  private unmeasuredCount = 0;
  private lastCause?: Reason;

  constructor(private readonly maxCount: number) {}

  get fault(): Remark | undefined {
    if (this.failCount >= this.maxCount) {
      return remark("fails-in-a-row", {
        en: `${this.failCount} units failed in a row. Check the bench, then resume.`,
        ru: `Не прошло изделий подряд: ${this.failCount}. Проверьте стенд и возобновите работу.`,
      });
    }
    if (!this.lastCause || this.unmeasuredCount < this.maxCount) return undefined;
    return remark("unmeasured-in-a-row", {
      en: `${this.unmeasuredCount} units in a row could not be measured. ${this.lastCause.message}`,
      ru: `Не измерено изделий подряд: ${this.unmeasuredCount}. ${this.lastCause.messageRu}`,
    });
  }

  count(run: RunResult): void {
    if (run.verdict === "pass") this.reset();
    else if (run.verdict === "fail") {
      this.failCount += 1;
      this.unmeasuredCount = 0;
    } else if (run.status === "complete" && !benchFaultOf(run)) {
      this.lastCause = reasonsOf(run).find(({ code }) => code !== "guard-band");
      this.unmeasuredCount = this.lastCause ? this.unmeasuredCount + 1 : 0;
    }
  }

  reset(): void {
    this.failCount = 0;
    this.unmeasuredCount = 0;
  }
}
