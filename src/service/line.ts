import { Subject } from "rxjs";
import { FreqcheckError, InputError } from "../common/errors.ts";
import type { Bench, Profile } from "../config/settings.ts";
import { instrumentFault } from "../measure/execute.ts";
import { checkSerial } from "../measure/serial.ts";
import type { RunResult } from "../result/result.ts";
import type { Store } from "../store/store.ts";
import { BenchKeeper } from "./bench-keeper.ts";
import { Ledger } from "./ledger.ts";
import type { Hold, LineEvent, LineState, Progress, Unit } from "./messages.ts";
import { carryOut, draftOrder, type Order, runIdFor } from "./order.ts";
import { PageOperator } from "./page-operator.ts";
import { untestedReason } from "./refusals.ts";
import { benchFaultOf, Streak } from "./streak.ts";

export interface LineOptions {
  bench: Bench;
  profiles: ReadonlyMap<string, Profile>;
  store: Store;
  /** This many fails in a row hold the line. Default: 10. */
  maxFails?: number;
}

export interface UnitRequest {
  profile: string;
  serial?: string;
  idempotencyKey?: string;
  /** False where a person connects each unit: a queued one would get the verdict of the one before. */
  queue?: boolean;
}

/** What is known of a unit that has no record yet. */
type PendingResult = Unit &
  Pick<RunResult, "status" | "verdict" | "points"> & { queued?: true; error?: string };

const MAX_QUEUED = 100;

/** Tests units one at a time. Nothing is announced before it is stored. */
export class Line {
  readonly events$ = new Subject<LineEvent>();
  readonly keeper: BenchKeeper;
  readonly operator: PageOperator;
  private readonly ledger: Ledger;
  private readonly streak: Streak;
  private readonly stopping = new AbortController();
  private readonly queue: Order[] = [];
  private central: LineState["central"] = null;
  private current?: { order: Order; controller: AbortController; done: Promise<void> };

  constructor(readonly options: LineOptions) {
    const changed = (): void => this.advance();
    const recorded = (run: RunResult): void => this.events$.next({ type: "result", run });
    this.ledger = new Ledger(options.store, recorded, changed);
    this.keeper = new BenchKeeper(options.bench, this.signal, changed);
    this.operator = new PageOperator(changed, (message) =>
      this.events$.next({ type: "notice", message }),
    );
    this.streak = new Streak(options.maxFails ?? 10);
  }

  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  get state(): LineState {
    const { instruments = [], lock = [] } = this.keeper.lastProbe ?? {};
    return {
      station: this.options.bench.name,
      hold: this.hold,
      queued: this.queue.length,
      current: this.current?.order.unit ?? null,
      prompt: this.operator.prompt,
      instruments,
      lock,
      central: this.central,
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

  /** Looks at the storage and, unless a unit is under test, at the bench. */
  async check(): Promise<void> {
    this.ledger.settle();
    if (!this.current) await this.keeper.checkBriefly();
  }

  /** Gives the run's id. */
  async submit(request: UnitRequest): Promise<string> {
    try {
      const { serialPattern } = this.profile(request.profile);
      const serial = checkSerial(request.serial ?? (serialPattern && ""), serialPattern);
      const id = runIdFor(this.options.bench, request.idempotencyKey);
      const unit = { id, profile: request.profile, serial };
      if (this.hold && this.hold.kind !== "fails") await this.check();
      if (!this.isRepeat(unit)) this.accept(unit, request.queue ?? true);
      return id;
    } catch (error) {
      const serial = request.serial ?? null;
      this.events$.next({ type: "untested", serial, reason: untestedReason(error) });
      throw error;
    }
  }

  /** A client that has seen the result finds the bench free, or the line held for it. */
  async result(id: string): Promise<RunResult | PendingResult | undefined> {
    const found = this.find(id);
    if (found?.status === "running" || this.current?.order.unit.id !== id) return found;
    await this.current.done;
    return this.find(id);
  }

  async cancel(id: string): Promise<void> {
    const index = this.queue.findIndex(({ unit }) => unit.id === id);
    if (index >= 0) this.drop(this.queue.splice(index, 1));
    if (this.current?.order.unit.id !== id) return;
    this.current.controller.abort();
    await this.current.done;
  }

  async resume(): Promise<void> {
    // The count is reset last, so that no waiting unit starts on a bench that was not checked.
    await this.check();
    this.streak.reset();
    this.advance();
  }

  noteCentral(fault: string | null): void {
    this.central = { fault };
    this.advance();
  }

  /** Unkeys, and records the unit under test and those that wait. */
  async close(): Promise<void> {
    this.stopping.abort();
    this.current?.controller.abort();
    await this.current?.done;
    this.drop(this.queue.splice(0));
    this.ledger.close();
    await this.keeper.close();
    this.events$.complete();
  }

  private get hold(): Hold | null {
    if (this.ledger.fault) return { kind: "storage", reason: this.ledger.fault };
    if (this.keeper.fault) return { kind: "bench", reason: this.keeper.fault };
    const reason = this.streak.fault;
    return reason ? { kind: "fails", reason } : null;
  }

  /** Only a whole id is taken: a serial number sent by mistake could begin another unit's. */
  private find(id: string): RunResult | PendingResult | undefined {
    const debt = this.ledger.debt(id);
    if (debt) {
      const { serial, profileName } = debt.ticket.header;
      const unit = { id, profile: profileName ?? "", serial };
      return {
        ...unit,
        status: debt.status,
        verdict: "inconclusive",
        points: [],
        error: debt.error,
      };
    }
    if (this.options.store.hasRun(id)) return this.options.store.getRun(id);
    const order = [this.current?.order, ...this.queue].find((each) => each?.unit.id === id);
    return order && { ...order.unit, status: "running", verdict: null, points: [], queued: true };
  }

  private isRepeat({ id, profile, serial }: Unit): boolean {
    const earlier = this.find(id);
    if (!earlier) return false;
    const earlierProfile = "profileName" in earlier ? earlier.profileName : earlier.profile;
    if (earlierProfile === profile && earlier.serial === serial) return true;
    throw new FreqcheckError(
      "key-reused",
      "This idempotency key was used for another unit or profile.",
    );
  }

  private accept(unit: Unit, mayWait: boolean): void {
    const operator = this.operator.forRun();
    const isSimulated = this.state.instruments.some(({ simulated }) => simulated);
    const draft = { unit, profile: this.profile(unit.profile), operator };
    const order = draftOrder(draft, this.options.bench, isSimulated);
    if (this.signal.aborted) throw new FreqcheckError("line-held", "The service is stopping.");
    if (this.current && !mayWait) {
      const cure = "Wait for its verdict, connect the next unit, and scan again.";
      throw new FreqcheckError("bench-busy", `Another unit is under test. ${cure}`);
    }
    if (this.queue.length >= MAX_QUEUED)
      throw new FreqcheckError("queue-full", `${MAX_QUEUED} units are waiting.`);
    if (!this.hold) this.ledger.accept(order.ticket, { mustWait: this.keeper.isInUse });
    if (this.hold)
      throw new FreqcheckError("line-held", `The line is held. ${this.hold.reason.message}`);
    this.queue.push(order);
    this.advance();
  }

  private drop(orders: Order[]): void {
    for (const { ticket } of orders) this.ledger.writeOff(ticket, "aborted");
  }

  private advance(): void {
    const order = this.current || this.hold || this.signal.aborted ? undefined : this.queue.shift();
    if (order) {
      const controller = new AbortController();
      const done = this.test(order, controller.signal).then(() => {
        this.current = undefined;
        this.advance();
      });
      this.current = { order, controller, done };
    }
    this.events$.next({ type: "state", state: this.state });
  }

  private async test(order: Order, signal: AbortSignal): Promise<void> {
    const { store } = this.options;
    const show = (progress: Progress): void => this.events$.next(progress);
    let run: RunResult;
    try {
      run = await this.keeper.use((bench) => carryOut(order, { bench, store, signal, show }));
    } catch (error) {
      if (!(error instanceof InputError)) this.keeper.suspect(instrumentFault(error));
      this.ledger.writeOff(order.ticket, "error", error);
      const { serial } = order.unit;
      return this.events$.next({ type: "untested", serial, reason: untestedReason(error) });
    }
    this.streak.count(run);
    const fault = benchFaultOf(run);
    if (fault) this.keeper.suspect(fault);
    else this.keeper.trust();
    this.events$.next({ type: "result", run });
    this.ledger.release(run.id);
  }
}
