import * as z from "zod";
import type { Decimal } from "../quantity/decimal.ts";
import { parsePositiveQuantity, parseQuantity, splitQuantity } from "../quantity/parse.ts";
import type { Condition } from "../result/evidence.ts";
import { badValue, text } from "./fields.ts";

const LONGEST_WAIT_S = 30 * 24 * 3600;
export const CELSIUS = /^([°º]?\s*[CС]|deg\s*C)?$/i;

/** One condition of a campaign, and the values that it goes through. */
export interface ConditionAxis {
  name: string;
  values: Condition[];
  /** The wait after each change, once the condition has settled. */
  soakS: number;
}

/** A wait, in seconds. */
export const wait = text.transform((typed) => {
  const seconds = parseQuantity(typed, "time");
  if (seconds.gte(0) && seconds.lte(LONGEST_WAIT_S)) return seconds.toNumber();
  throw badValue(typed, "is out of range: give a time from 0 s to 720 h");
});

function parseCelsius(typed: string): Decimal {
  const { value, unit } = splitQuantity(typed);
  if (CELSIUS.test(unit) && value.gt(-273) && value.lt(1000)) return value;
  throw badValue(typed, "is not a temperature: write it as -20 °C");
}

function axisOf<Value>(
  value: z.ZodType<Value, string>,
): z.ZodType<{ values: Value[]; soak?: number }> {
  const values = z.union([z.array(value).min(1), value.transform((only) => [only])]);
  const soak = wait.optional().describe("The wait after each change of this condition.");
  return z.union([
    values.transform((list) => ({ values: list })),
    z.strictObject({ values, soak }),
  ]);
}

const voltage = text.transform((typed) =>
  typed.endsWith("%")
    ? { share: parsePositiveQuantity(typed, "ratio") }
    : { volts: parsePositiveQuantity(typed, "voltage") },
);

const conditions = z
  .object({
    temperature: axisOf(text.transform(parseCelsius)).optional(),
    voltage: axisOf(voltage).optional(),
  })
  .catchall(axisOf(text));

/** The keys that a campaign adds to a profile. */
export const campaignKeys = {
  conditions: conditions
    .optional()
    .describe("Lists of values: temperature, voltage, or a name of your own."),
  nominalVoltage: text
    .transform((typed) => parsePositiveQuantity(typed, "voltage"))
    .optional()
    .describe("What a voltage given in per cent is a share of."),
  warmUp: wait.optional().describe("The wait before the first point."),
  soak: wait
    .optional()
    .describe("The wait after each change of temperature, or of any condition if there is none."),
};

type CampaignKeys = z.output<z.ZodObject<typeof campaignKeys>>;

/** The slowest condition first. */
export function conditionAxes({
  conditions = {},
  nominalVoltage,
  soak,
}: CampaignKeys): ConditionAxis[] {
  const { temperature, voltage, ...others } = conditions;
  const otherSoakS = temperature ? 0 : (soak ?? 0);
  const axes: ConditionAxis[] = [];
  const add = (name: string, values: string[], soakS: number, unit?: string): void => {
    const unitKey = unit === undefined ? {} : { unit };
    axes.push({ name, soakS, values: values.map((value) => ({ name, value, ...unitKey })) });
  };
  if (temperature) {
    add("temperature", temperature.values.map(String), temperature.soak ?? soak ?? 0, "°C");
  }
  for (const [name, axis] of Object.entries(others)) {
    add(name, axis.values, axis.soak ?? otherSoakS);
  }
  if (voltage) {
    const volts = voltage.values.map(({ volts, share }) =>
      String(volts ?? nominalVoltage?.times(share)),
    );
    add("voltage", volts, voltage.soak ?? otherSoakS, "V");
  }
  // A chamber is slow even when no soak is asked for.
  const slowness = ({ name, soakS }: ConditionAxis): number =>
    name === "temperature" && soakS === 0 ? LONGEST_WAIT_S : soakS;
  return axes.sort((a, b) => slowness(b) - slowness(a));
}
