import type { Phrase } from "../common/language.ts";
import { CELSIUS } from "../config/campaign-schema.ts";
import type { ConditionFixture, FixtureSettings } from "../config/fixture-schema.ts";
import { Decimal } from "../quantity/decimal.ts";
import { splitQuantity } from "../quantity/parse.ts";
import { unitFactor } from "../quantity/units.ts";
import type { Condition } from "../result/evidence.ts";
import { conditionText } from "../result/wording.ts";
import { type Actions, fixtureFault } from "./actions.ts";
import type { TemplateValues } from "./template.ts";

const DEFAULT_TEMPERATURE_TOLERANCE = { value: new Decimal(2), unit: "°C" };
const DEFAULT_TOLERANCE = { value: new Decimal(2), unit: "%" };
const SHORTEST_POLL_S = 0.01;

/** The bench's fixture for a condition. With none, the operator is asked to set it. */
export function fixtureFor(
  { chamber, supply, conditions = {} }: FixtureSettings,
  { name }: Condition,
): ConditionFixture | undefined {
  const fixtures = new Map(Object.entries(conditions));
  if (chamber) fixtures.set("temperature", chamber);
  if (supply) fixtures.set("voltage", supply);
  return fixtures.get(name);
}

export function requestToSet(condition: Condition): Phrase {
  const { name, value, unit = "" } = condition;
  return {
    en: `Set ${name} to ${value} ${unit}`.trim(),
    ru: `Установите: ${conditionText(condition, "ru")}`,
  };
}

/** One condition of one point, with the fixture that holds it. */
export class HeldCondition {
  private readonly values: TemplateValues;

  constructor(
    private readonly actions: Actions,
    readonly fixture: ConditionFixture | undefined,
    readonly condition: Condition,
    serial: string | null,
  ) {
    this.values = { value: condition.value, serial };
  }

  get settling(): Phrase {
    return {
      en: `setting ${conditionText(this.condition, "en")}`,
      ru: `установка: ${conditionText(this.condition, "ru")}`,
    };
  }

  async set(signal: AbortSignal): Promise<void> {
    if (this.fixture) await this.actions.perform(this.fixture.set, this.values, signal);
    else await this.actions.ask(requestToSet(this.condition), signal);
  }

  /** Waits until the value read back is within tolerance, and gives the condition with it. */
  async settled(signal: AbortSignal): Promise<Condition> {
    const { read, deadline = 0, poll = 0 } = this.fixture ?? {};
    const { clock } = this.actions.environment;
    const startMs = clock.now().getTime();
    const { readBack: _earlier, ...wanted } = this.condition;
    while (read) {
      const reply = await this.actions.perform(read, this.values, signal);
      if (this.holdsAt(reply)) {
        return { ...wanted, readBack: this.numberIn(reply)?.toFixed() ?? reply };
      }
      if (clock.now().getTime() - startMs >= deadline * 1000) {
        throw this.fault(`did not settle within ${deadline} s`, reply);
      }
      await clock.sleep(Math.max(poll, SHORTEST_POLL_S) * 1000, signal);
    }
    return wanted;
  }

  /** After the readings. An operator is not asked a second time. */
  async confirm(signal: AbortSignal): Promise<void> {
    const read = this.fixture?.read;
    if (!read || "prompt" in read) return;
    const reply = await this.actions.perform(read, this.values, signal);
    if (!this.holdsAt(reply)) throw this.fault("did not hold during the readings", reply);
  }

  private holdsAt(reply: string): boolean {
    const { name, value } = this.condition;
    const [wanted, found] = [quantityIn(value)?.value, this.numberIn(reply)];
    if (!wanted || !found) return reply.toLowerCase() === value.toLowerCase();
    const usual = name === "temperature" ? DEFAULT_TEMPERATURE_TOLERANCE : DEFAULT_TOLERANCE;
    const tolerance = this.fixture?.tolerance ?? usual;
    const scale =
      tolerance.unit === "%" ? wanted.abs().div(100) : (unitFactor(tolerance.unit, "voltage") ?? 1);
    return found.minus(wanted).abs().lte(tolerance.value.times(scale));
  }

  /** The reply in the condition's unit. One in another unit, such as 77 °F, is no reading of it. */
  private numberIn(reply: string): Decimal | undefined {
    const { name, value } = this.condition;
    const found = quantityIn(reply);
    if (!found?.unit) return found?.value;
    if (name === "temperature") return CELSIUS.test(found.unit) ? found.value : undefined;
    if (name === "voltage") {
      const factor = unitFactor(found.unit.replace(/\s*DC$/i, ""), "voltage");
      return factor === undefined ? undefined : found.value.times(factor);
    }
    const unit = quantityIn(value)?.unit;
    return !unit || unit.toLowerCase() === found.unit.toLowerCase() ? found.value : undefined;
  }

  private fault(problem: string, reply: string): Error {
    const found = JSON.stringify(reply.slice(0, 80));
    return fixtureFault(`${conditionText(this.condition, "en")} ${problem}: it reads ${found}.`);
  }
}

function quantityIn(text: string): { value: Decimal; unit: string } | undefined {
  try {
    return splitQuantity(text.replace(/^([^.,]*),(?=[^.,]*$)/, "$1."));
  } catch {
    return undefined;
  }
}
