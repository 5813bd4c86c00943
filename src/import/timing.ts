import { remark } from "../common/language.ts";
import { Decimal } from "../quantity/decimal.ts";
import type { PointEvent } from "../result/evidence.ts";
import { isRising, median, stepsOf, TIME_HEADING, valuesOf } from "./columns.ts";
import type { Layout } from "./layout.ts";
import type { Column } from "./table.ts";

const TIME_OF_DAY = /(\d\d?):(\d\d):(\d\d(?:[.,]\d+)?)/;
const DAY_S = 86_400;
const EVEN_WITHIN = 0.1;
const GAP_FREE_WITHIN = "1.01";

const UNEVEN = remark("uneven-spacing", {
  en: "The readings are unevenly spaced, so the Allan deviations are approximate.",
  ru: "Отсчёты идут с неравным шагом, поэтому девиации Аллана приблизительны.",
});

/** The steps between time stamps, and their unit in seconds if the file shows it. */
function stepsIn(column: Column): { steps: number[]; unitS?: number } | undefined {
  const clocks = column.cells.map((cell) => TIME_OF_DAY.exec(cell));
  if (clocks.every((clock) => clock !== null)) {
    const seconds = clocks.map(
      ([, h, m, s = ""]) => Number(h) * 3600 + Number(m) * 60 + Number(s.replace(",", ".")),
    );
    // Only the time of day is read, as dates are spelled in too many ways.
    return { steps: stepsOf(seconds).map((step) => (step + DAY_S) % DAY_S), unitS: 1 };
  }
  const values = valuesOf(column);
  if (values.length < 2 || !isRising(values)) return undefined;
  return { steps: stepsOf(values), unitS: timeUnitS(column.heading, values[0] as number) };
}

function timeUnitS(heading: string, first: number): number | undefined {
  const isUnixTimeIn = (unitS: number): boolean => first * unitS > 1e9 && first * unitS < 4e9;
  const unixUnitS = [1, 1e-3].find(isUnixTimeIn);
  if (!TIME_HEADING.test(heading)) return heading === "" ? unixUnitS : undefined;
  return /\bms\b|_ms|milli|мс/i.test(heading) ? 1e-3 : (unixUnitS ?? 1);
}

/** The interval between readings, as stated or as the first time stamps show it. */
export function timingEvents(
  { table, frequency }: Layout,
  stated: { intervalS?: Decimal; gateS?: Decimal },
): PointEvent[] {
  const found = table.columns.flatMap((column) =>
    column === frequency ? [] : (stepsIn(column) ?? []),
  );
  const { steps = [], unitS = 0 } = found.find((each) => each.unitS) ?? found[0] ?? {};
  const usual = median(steps);
  const isEven = steps.every((step) => Math.abs(step / usual - 1) <= EVEN_WITHIN);
  const foundS = usual * unitS > 0 ? new Decimal((usual * unitS).toPrecision(4)) : undefined;
  const { gateS, intervalS = foundS } = stated;
  const settings: PointEvent = {
    kind: "settings",
    settings: {
      method: "counter",
      gateS: gateS?.toFixed(),
      intervalS: intervalS?.toFixed(),
      deadTime: gateS && intervalS?.gt(gateS.times(GAP_FREE_WITHIN)),
    },
  };
  return isEven ? [settings] : [settings, { kind: "warning", warning: UNEVEN }];
}
