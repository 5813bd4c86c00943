import type { Measurement, MeterEvent } from "../../drivers/instrument.ts";
import { messageOf } from "../common/errors.ts";
import { type Phrase, remark } from "../common/language.ts";
import type { ConditionFixture } from "../config/fixture-schema.ts";
import type { Bench, Profile } from "../config/settings.ts";
import type { BenchEnvironment } from "../measure/environment.ts";
import { formatFrequency } from "../quantity/format.ts";
import type { PointEvent } from "../result/evidence.ts";
import type { PointPlan } from "../result/result.ts";
import { Actions, fixtureFault, NEVER_ABORTED, type Operator } from "./actions.ts";
import { fixtureFor, HeldCondition } from "./conditions.ts";
import { unkey, whileKeyed } from "./keying.ts";
import { changedConditions, waitBeforeS } from "./schedule.ts";
import { watchReadings } from "./watch.ts";

export interface StageOptions {
  profile: Profile;
  bench: Bench;
  environment: BenchEnvironment;
  serial: string | null;
  operator?: Operator;
  /** The last run on this bench died, perhaps with the key down. */
  afterCrash?: boolean;
  isReplayed?: boolean;
}

const WAIT_SLICE_S = 5;
const SOAKING: Phrase = { en: "warm-up and soak", ru: "прогрев и выдержка" };

const NOT_RETUNED = remark("not-retuned", {
  en: "The transmitter was not told to change frequency: the bench file has no tune action, and no operator was there.",
  ru: "Команда на перестройку передатчика не подавалась: в файле стенда нет действия tune, а оператора не было.",
});

/** All that surrounds the readings of one run: the conditions, the tuning and the key. */
export class Stage {
  private readonly actions: Actions;
  private readonly usedFixtures = new Set<ConditionFixture>();
  private isSafe = false;
  private previous?: PointPlan;
  private held: HeldCondition[] = [];

  constructor(private readonly options: StageOptions) {
    this.actions = new Actions(options.environment, options.operator, options.bench.path);
  }

  /** The first thing that a run does. Only a person is spared it when there was no crash. */
  async makeSafe(signal: AbortSignal): Promise<void> {
    const action = this.options.bench.fixtures.transmitter?.unkey;
    if (!action || this.isSafe) return;
    const isNeeded = !("prompt" in action) || (await this.fact("crash", this.options.afterCrash));
    if (isNeeded) await unkey(this.actions, action, {}, signal);
    this.isSafe = true;
  }

  async *setUp(
    plan: PointPlan,
    isSimulated: boolean,
    signal: AbortSignal,
  ): AsyncGenerator<PointEvent> {
    const { profile, bench, serial } = this.options;
    this.held = plan.conditions.map(
      (condition) =>
        new HeldCondition(this.actions, fixtureFor(bench.fixtures, condition), condition, serial),
    );
    const changed = changedConditions(plan, this.previous?.conditions);
    const changing = this.held.filter(({ condition }) => changed.includes(condition));
    for (const held of changing) {
      if (held.fixture) this.usedFixtures.add(held.fixture);
      await held.set(signal);
    }
    const waitS = waitBeforeS(profile, plan, this.previous);
    for (const held of waitS > 0 ? changing : []) {
      yield { kind: "activity", activity: held.settling };
      await held.settled(signal);
    }
    yield* this.wait(waitS, signal);
    const conditions = [];
    for (const held of this.held) {
      yield { kind: "activity", activity: held.settling };
      conditions.push(await held.settled(signal));
    }
    if (conditions.length > 0) yield { kind: "conditions", conditions };
    yield* this.tune(plan, isSimulated, signal);
    this.previous = plan;
  }

  /** The readings, with the transmitter keyed for them alone. */
  async *acquire(
    plan: PointPlan,
    measurement: Measurement,
    signal: AbortSignal,
  ): AsyncGenerator<MeterEvent> {
    const { bench, serial, environment, isReplayed = false } = this.options;
    const fixture = bench.fixtures.transmitter;
    const watch = { durationS: Number(plan.watchS), keyedForS: fixture?.keyDelay ?? 0 };
    const readings = (keyDown: AbortSignal): AsyncIterable<MeterEvent> =>
      plan.watchS === undefined
        ? measurement.acquire(keyDown)
        : watchReadings(measurement, watch, environment.clock, keyDown);
    if (fixture) {
      this.requireTimeForReadings(plan, measurement);
      const values = { frequencyHz: plan.frequencyHz, serial };
      yield* whileKeyed(this.actions, { fixture, values, signal, isReplayed }, readings);
    } else yield* readings(signal);
  }

  /** A point counts only if its conditions still hold after the readings. */
  async confirmConditions(signal: AbortSignal): Promise<void> {
    for (const held of this.held) await held.confirm(signal);
  }

  /** Never rejects: the readings are complete, and stand whatever happens here. */
  async close(): Promise<void> {
    for (const { finish } of this.usedFixtures) {
      if (finish && "prompt" in finish) this.actions.tell({ en: finish.prompt, ru: finish.prompt });
      else if (finish) {
        await this.actions.perform(finish, {}, NEVER_ABORTED).catch((error) => {
          this.actions.tell({
            en: `A fixture was left as it stood, since its finish action failed. ${messageOf(error)}`,
            ru: `Оборудование осталось в прежнем режиме: действие finish не выполнено. ${messageOf(error)}`,
          });
        });
      }
    }
    await this.actions.close();
  }

  private async *wait(waitS: number, signal: AbortSignal): AsyncGenerator<PointEvent> {
    for (let leftS = waitS; leftS > 0; leftS -= WAIT_SLICE_S) {
      yield { kind: "activity", activity: SOAKING };
      await this.options.environment.clock.sleep(Math.min(leftS, WAIT_SLICE_S) * 1000, signal);
    }
  }

  /** With no `tune`, an operator who is there is asked, unless there is nothing to retune. */
  private async *tune(
    plan: PointPlan,
    isSimulated: boolean,
    signal: AbortSignal,
  ): AsyncGenerator<PointEvent> {
    const { profile, bench, serial, operator } = this.options;
    const values = { frequencyHz: plan.frequencyHz, serial };
    const action = bench.fixtures.transmitter?.tune;
    const isRetuned = plan.frequencyHz !== this.previous?.frequencyHz;
    // A change of supply can reset a radio, so a command is sent for every point.
    if (action && (isRetuned || !("prompt" in action))) {
      await this.actions.perform(action, values, signal);
    }
    if (action || !isRetuned || isSimulated || profile.frequenciesHz.length === 1) return;
    if (await this.fact("attended", operator?.ask !== undefined)) {
      const request = {
        en: `Tune the transmitter to ${formatFrequency(plan.frequencyHz)}`,
        ru: `Настройте передатчик на ${formatFrequency(plan.frequencyHz, "ru")}`,
      };
      await this.actions.ask(request, signal);
    } else if (this.previous) yield { kind: "warning", warning: NOT_RETUNED };
  }

  private requireTimeForReadings(plan: PointPlan, { settings }: Measurement): void {
    const { keyDelay = 0, maxKeyDown = Infinity } = this.options.bench.fixtures.transmitter ?? {};
    const gatesS = plan.requiredReadings * Number(settings.gateS ?? 0);
    const neededS = keyDelay + Number(plan.watchS ?? gatesS);
    if (neededS <= maxKeyDown) return;
    throw fixtureFault(
      `The readings take ${Number(neededS.toPrecision(4))} s, and the maximum key-down time is ${maxKeyDown} s. Take fewer readings or a shorter gate.`,
    );
  }

  /** Something true of this machine, which a replay must take from the recording instead. */
  private fact(name: string, value = false): Promise<boolean> {
    return this.options.environment.outside({ channel: name, action: "check" }, async () => value);
  }
}
