import { createHash, randomUUID } from "node:crypto";
import { Subject } from "rxjs";
import { FreqcheckError, InputError, messageOf } from "../common/errors.ts";
import { remark } from "../common/language.ts";
import type { Bench, Profile } from "../config/settings.ts";
import { expectedHz } from "../judge/assessment.ts";
import { instrumentFault, type RunProgress } from "../measure/execute.ts";
import { checkRun, runProfile } from "../measure/run.ts";
import { checkSerial } from "../measure/serial.ts";
import type { RunResult } from "../result/result.ts";
import type { Store } from "../store/store.ts";
import { BenchKeeper } from "./bench-keeper.ts";
import type { Hold, LineEvent, LineState } from "./messages.ts";
import { PageOperator } from "./page-operator.ts";

export interface LineOptions {
  bench: Bench;
  profiles: ReadonlyMap<string, Profile>;
  store: Store;
  /** This many fails in a row hold the line. Default: 10. */
  maxFails?: number;
}

interface Unit {
  id: string;
  profile: string;
  serial: string | null;
}

const MAX_QUEUED = 100;
const MAX_UNSTORED = 1000;
const MAX_LIVE_READINGS = 50;
/** These concern the bench as a whole, and would spoil the next unit too. */
const BENCH_FAULTS = [
  "instrument-fault",
  "reference-unlocked",
  "reference-unknown",
  "calibration-expired",
];

/** Tests units one at a time. Nothing is announced before it is stored. */
export class Line {
  readonly events$ = new Subject<LineEvent>();
  readonly keeper: BenchKeeper;
  readonly operator: PageOperator;
  private readonly stopping = new AbortController();
  private readonly queue: Unit[] = [];
  /** Units that were accepted and have no record, and why. */
  private readonly unstored = new Map<string, Unit & { status: string; error?: string }>();
  private current?: { unit: Unit; controller: AbortController; done: Promise<void> };
  private failsInARow = 0;

  constructor(readonly options: LineOptions) {
    this.keeper = new BenchKeeper(options.bench, this.stopping.signal, () => this.advance());
    this.operator = new PageOperator(
      () => this.advance(),
      (message) => this.events$.next({ type: "notice", message }),
    );
  }

  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  get state(): LineState {
    const { instruments = [], lock = [] } = this.keeper.lastProbe ?? {};
    const current = this.current?.unit ?? null;
    const { prompt } = this.operator;
    return {
      station: this.options.bench.name,
      hold: this.hold,
      queued: this.queue.length,
      current,
      prompt,
      instruments,
      lock,
    };
  }

  profile(name: string): Profile {
    const profile = this.options.profiles.get(name);
    if (profile) return profile;
    const known = [...this.options.profiles.keys()].join(", ");
    throw new InputError(
      "no-such-profile",
      `There is no profile ${JSON.stringify(name)}. Choose from ${known}.`,
    );
  }

  /** Gives the run's id. An idempotency key fixes the id, so a repeat is known even after a restart. */
  async submit(name: string, typedSerial?: string, idempotencyKey?: string): Promise<string> {
    const profile = this.profile(name);
    const serial = checkSerial(typedSerial ?? (profile.serialPattern && ""), profile.serialPattern);
    checkRun(this.subjectOf({ profile: name, serial }), this.options.bench, new Date());
    if (this.keeper.fault && !this.current) await this.keeper.check();
    const unit = {
      id: idempotencyKey ? this.idFor(idempotencyKey) : randomUUID(),
      profile: name,
      serial,
    };
    if (this.isRepeat(unit)) return unit.id;
    if (this.hold)
      throw new FreqcheckError("line-held", `The line is held. ${this.hold.reason.message}`);
    if (this.signal.aborted) throw new FreqcheckError("line-held", "The service is stopping.");
    if (this.queue.length >= MAX_QUEUED)
      throw new FreqcheckError("queue-full", `${MAX_QUEUED} units are waiting.`);
    this.queue.push(unit);
    this.advance();
    return unit.id;
  }

  /** The stored result, or as much as is known of a unit that has none. */
  result(id: string): object {
    const unstored = this.unstored.get(id);
    if (unstored) return { ...unstored, verdict: "inconclusive", points: [] };
    const waiting = this.waiting(id);
    if (!waiting || this.options.store.hasRun(id)) return this.options.store.getRun(id);
    return { ...waiting, status: "running", queued: true, verdict: null, points: [] };
  }

  async cancel(id: string): Promise<void> {
    const index = this.queue.findIndex((unit) => unit.id === id);
    for (const unit of index < 0 ? [] : this.queue.splice(index, 1))
      this.noteUnstored(unit, "aborted");
    if (this.current?.unit.id !== id) return this.advance();
    this.current.controller.abort();
    await this.current.done;
  }

  async resume(): Promise<void> {
    this.failsInARow = 0;
    if (!this.current) await this.keeper.check();
  }

  /** Unkeys and records the unit under test. */
  async close(): Promise<void> {
    this.stopping.abort();
    this.current?.controller.abort();
    await this.current?.done;
    await this.keeper.close();
    this.events$.complete();
  }

  private get hold(): Hold | null {
    if (this.keeper.fault) return { kind: "bench", reason: this.keeper.fault };
    if (this.failsInARow < (this.options.maxFails ?? 10)) return null;
    const reason = remark("fails-in-a-row", {
      en: `${this.failsInARow} units failed in a row. Check the bench, then resume.`,
      ru: `Не прошло изделий подряд: ${this.failsInARow}. Проверьте стенд и возобновите работу.`,
    });
    return { kind: "fails", reason };
  }

  private idFor(idempotencyKey: string): string {
    const hex = createHash("sha256")
      .update(`${this.options.bench.name}\n${idempotencyKey}`)
      .digest("hex");
    return hex.replace(/(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
  }

  private waiting(id: string): Unit | undefined {
    return [this.current?.unit, ...this.queue].find((unit) => unit?.id === id);
  }

  private isRepeat({ id, profile, serial }: Unit): boolean {
    const { store } = this.options;
    const stored = store.hasRun(id) ? store.getRun(id) : undefined;
    const earlier = stored
      ? { serial: stored.serial, profile: stored.profileName }
      : this.waiting(id);
    if (!earlier || (earlier.profile === profile && earlier.serial === serial))
      return Boolean(earlier);
    throw new FreqcheckError(
      "key-reused",
      "This idempotency key was used for another unit or profile.",
    );
  }

  private subjectOf({ profile, serial }: Omit<Unit, "id">): {
    profile: Profile;
    serial?: string;
    operator?: PageOperator;
  } {
    const operator = this.operator.openPages > 0 ? this.operator : undefined;
    return { profile: this.profile(profile), serial: serial ?? undefined, operator };
  }

  private advance(): void {
    const unit = this.current || this.hold || this.signal.aborted ? undefined : this.queue.shift();
    if (unit) {
      const controller = new AbortController();
      const done = this.test(unit, controller.signal).then(() => {
        this.current = undefined;
        this.advance();
      });
      this.current = { unit, controller, done };
    }
    this.events$.next({ type: "state", state: this.state });
  }

  private async test(unit: Unit, signal: AbortSignal): Promise<void> {
    const { store } = this.options;
    this.unstored.delete(unit.id);
    try {
      const run = await this.keeper.use((bench) => {
        const first = unit.serial === null ? undefined : store.firstTest(unit.serial, unit.profile);
        const link = first === undefined ? undefined : { kind: "retest" as const, runId: first };
        const header = { id: unit.id, profileName: unit.profile, link };
        const onProgress = (progress: RunProgress): void => this.showProgress(progress);
        return runProfile({ ...this.subjectOf(unit), store, bench, signal, header, onProgress });
      });
      this.conclude(run);
    } catch (error) {
      this.noteUnstored(unit, "error", messageOf(error));
      if (!(error instanceof InputError)) this.keeper.suspect(instrumentFault(error));
      this.events$.next({ type: "notice", message: `No result was stored: ${messageOf(error)}` });
    }
  }

  private conclude(run: RunResult): void {
    if (run.verdict !== "inconclusive")
      this.failsInARow = run.verdict === "fail" ? this.failsInARow + 1 : 0;
    const fault = run.points
      .flatMap(({ reasons }) => reasons)
      .find(({ code }) => BENCH_FAULTS.includes(code));
    if (fault) this.keeper.suspect(fault);
    this.events$.next({ type: "result", run });
  }

  private showProgress({ runId, pointIndex, event, result }: RunProgress): void {
    if (event?.kind !== "readings") return;
    const nominalHz = expectedHz(result).toNumber();
    const latest = (event.batch.hz ?? event.batch.texts).slice(-MAX_LIVE_READINGS).map(Number);
    const deviationsHz = latest.filter((hz) => hz > 0 && hz < 9e37).map((hz) => hz - nominalHz);
    this.events$.next({
      type: "progress",
      runId,
      pointIndex,
      n: result.n,
      limitHz: result.limit.hz,
      deviationsHz,
    });
  }

  private noteUnstored(unit: Unit, status: string, error?: string): void {
    this.unstored.set(unit.id, { ...unit, status, error });
    const [oldest = ""] = this.unstored.keys();
    if (this.unstored.size > MAX_UNSTORED) this.unstored.delete(oldest);
  }
}
