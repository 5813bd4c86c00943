import { randomUUID } from "node:crypto";
import { catchError, lastValueFrom, type Observable, of, tap } from "rxjs";
import { type Clock, systemClock } from "../common/clock.ts";
import { FreqcheckError, messageOf } from "../common/errors.ts";
import { remark } from "../common/language.ts";
import { PROGRAM_VERSION } from "../common/package.ts";
import { PointAssessment } from "../judge/assessment.ts";
import { runVerdict } from "../judge/verdict.ts";
import type { PointEvent, Reason } from "../result/evidence.ts";
import type {
  ImportRecord,
  PointPlan,
  PointResult,
  RunHeader,
  RunResult,
  RunStatus,
} from "../result/result.ts";
import type { RunWriter } from "../store/run-writer.ts";
import type { Store } from "../store/store.ts";
import { observe } from "./observe.ts";
import { judgePoint, type PointUpdate } from "./pipeline.ts";
import { TimeLeft } from "./time-left.ts";

/** Where a run's evidence comes from: a bench, a file or a stored run. */
export interface RunSource {
  readonly needsLock: boolean;
  /** Throwing ends the run; a `fault` event spoils only this point. */
  point(plan: PointPlan, index: number, signal: AbortSignal): AsyncIterable<PointEvent>;
  /** Called once, however the run ended, before the run is sealed. Never rejects. */
  close?(): Promise<void>;
  /** True for a point that needs no bench, since a run before this one finished it. */
  isCarriedOver?(index: number): boolean;
  /** How the file was read, which is known in full only at the end. */
  importRecord?(): ImportRecord;
}

export interface RunProgress extends PointUpdate {
  runId: string;
  pointIndex: number;
  pointCount: number;
  /** An estimate of the time left, for a run on a bench. */
  remainingS?: number;
}

/** What the caller of any kind of run supplies. */
export interface RunControl {
  store: Store;
  /** Aborting it ends the run as `aborted`, with the readings so far. */
  signal?: AbortSignal;
  /** Readings and verdicts reach it only once they are committed. */
  onProgress?(progress: RunProgress): void;
  /** Times the points and their readings. The run itself is dated by the system clock. */
  clock?: Clock;
}

export interface RunRequest {
  header: Pick<RunHeader, "source"> & Partial<RunHeader>;
  points: readonly PointPlan[];
  source: RunSource;
  expectedDurationsS?: readonly number[];
}

/** It is recorded even when the run was being stopped anyway. */
export class StillKeyedError extends FreqcheckError {
  constructor(detail: string) {
    super("instrument-fault", `THE TRANSMITTER MAY STILL BE KEYED. ${detail}`);
  }
}

const STOPPED: Reason = remark("too-few-readings", {
  en: "The run was stopped before this point was finished.",
  ru: "Измерение остановлено до завершения этой точки.",
});

/**
 * Takes every point through the pipeline and into the store, and returns the sealed record.
 * A fault of the bench is a stored `inconclusive`. Any other failure is stored too, then thrown.
 */
export async function executeRun(request: RunRequest, control: RunControl): Promise<RunResult> {
  const { source } = request;
  const clock = control.clock ?? systemClock;
  const header = completeHeader(request.header);
  const results = request.points.map((plan) =>
    new PointAssessment(plan, source.needsLock).provisional(),
  );
  const writer = control.store.startRun(header, results);
  const execution = new Execution(request, { ...control, clock }, writer, header.id);
  let run: RunResult;
  try {
    await execution.measureInto(results);
    run = writer.finish({
      status: execution.status(results),
      verdict: runVerdict(results),
      finishedAt: new Date().toISOString(),
      import: source.importRecord?.(),
    });
  } catch (error) {
    writer.abandon();
    throw error;
  }
  execution.announceLastVerdict();
  if (execution.unexpected) throw execution.unexpected.error;
  return run;
}

function completeHeader(header: RunRequest["header"]): RunHeader {
  return {
    simulated: false,
    serial: null,
    profileName: null,
    station: null,
    profile: null,
    bench: null,
    ...header,
    id: header.id ?? randomUUID(),
    startedAt: new Date().toISOString(),
    programVersion: PROGRAM_VERSION,
  };
}

class Execution {
  /** A failure that is not the bench's: a bad file, or a fault of this program. */
  unexpected?: { error: unknown };
  /** Once the bench is lost, the remaining points get its reason without another try. */
  private benchFault?: Reason;
  private stopped = false;
  /** Held back until the run is sealed, so that one wait for the disk serves both. */
  private lastVerdict?: RunProgress;
  private readonly timeLeft?: TimeLeft;

  constructor(
    private readonly request: RunRequest,
    private readonly control: RunControl & { clock: Clock },
    private readonly writer: RunWriter,
    private readonly runId: string,
  ) {
    this.timeLeft = request.expectedDurationsS && new TimeLeft(request.expectedDurationsS);
  }

  async measureInto(results: PointResult[]): Promise<void> {
    try {
      for (const [index, plan] of this.request.points.entries()) {
        if (this.stopped || this.unexpected) break;
        results[index] = await this.measure(plan, index);
      }
    } finally {
      await this.request.source.close?.();
    }
  }

  status(results: readonly PointResult[]): Exclude<RunStatus, "running"> {
    if (this.stopped) return "aborted";
    const faults = results.flatMap((result) => result.faults);
    return faults.some(({ code }) => code === "instrument-fault") ? "error" : "complete";
  }

  announceLastVerdict(): void {
    if (this.lastVerdict) this.control.onProgress?.(this.lastVerdict);
  }

  private async measure(plan: PointPlan, index: number): Promise<PointResult> {
    const { source } = this.request;
    const startedAt = this.control.clock.now();
    const stream = observe((signal) => source.point(plan, index, signal), this.control.signal);
    const fault = source.isCarriedOver?.(index) ? undefined : this.benchFault;
    const events$ = fault ? faultEvent(fault) : stream.events$;
    const updates$ = events$.pipe(
      catchError((error: unknown) => faultEvent(this.noteFailure(error))),
      judgePoint(plan, source),
      tap((update) => this.publish(update, index, startedAt)),
    );
    try {
      return (await lastValueFrom(updates$)).result;
    } finally {
      await stream.stopped();
    }
  }

  private noteFailure(error: unknown): Reason {
    if (this.control.signal?.aborted) {
      this.stopped = true;
      return error instanceof StillKeyedError ? instrumentFault(error) : STOPPED;
    }
    const reason = instrumentFault(error);
    const isBenchFault = error instanceof FreqcheckError && error.code === "instrument-fault";
    if (isBenchFault) this.benchFault = reason;
    else this.unexpected = { error };
    return reason;
  }

  private publish({ event, result: untimed }: PointUpdate, index: number, startedAt: Date): void {
    const now = this.control.clock.now();
    const result = { startedAt: startedAt.toISOString(), ...untimed };
    const elapsedS = (now.getTime() - startedAt.getTime()) / 1000;
    const pointCount = this.request.points.length;
    const isLastVerdict = event === undefined && index === pointCount - 1;
    if (event === undefined) {
      const finished = { finishedAt: now.toISOString(), ...result };
      this.writer.savePoint(index, finished, { sync: !isLastVerdict });
    } else if (event.kind === "readings") {
      this.writer.appendReadings(index, event.batch, result, event.receivedS ?? elapsedS);
    } else if (event.kind === "trace") {
      this.writer.addTrace(index, event.trace, event.summary);
    } else if (event.kind === "instrument") {
      this.writer.addInstrument(event.instrument);
    }
    const position = { pointIndex: index, pointCount };
    const remainingS = this.timeLeft?.estimateS(index, elapsedS, event === undefined);
    const progress = { runId: this.runId, ...position, remainingS, event, result };
    if (isLastVerdict) this.lastVerdict = progress;
    else this.control.onProgress?.(progress);
  }
}

export function instrumentFault(error: unknown): Reason {
  const cause = messageOf(error);
  return remark("instrument-fault", { en: cause, ru: `Неисправность стенда: ${cause}` });
}

function faultEvent(reason: Reason): Observable<PointEvent> {
  return of({ kind: "fault", reason });
}
