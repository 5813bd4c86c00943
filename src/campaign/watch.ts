import type {
  Measurement,
  MeasurementRequest,
  Meter,
  MeterEvent,
} from "../../drivers/instrument.ts";
import type { Clock } from "../common/clock.ts";
import { Decimal } from "../quantity/decimal.ts";
import { InstrumentError } from "../visa/resource.ts";

const MOST_READINGS = 10_000_000;
const WANTED_READINGS = 100;

/** Asks for enough readings to fill the watch. `gate: auto` aims at a hundred or more, up to 1 s each. */
export function planWatch(meter: Meter, request: MeasurementRequest, watchS: Decimal): Measurement {
  const filling = (gateS: Decimal): Measurement => {
    const readings = Math.min(watchS.div(gateS).ceil().toNumber(), MOST_READINGS);
    return meter.plan({ ...request, gateS, readings });
  };
  const { gateS } = meter.plan(request).settings;
  if (gateS === undefined || request.method !== "counter") {
    return meter.plan({ ...request, readings: MOST_READINGS });
  }
  const decadeS = Decimal.min(1, `1e${watchS.div(WANTED_READINGS).e}`);
  try {
    if (request.gateS === "auto" && decadeS.gt(gateS)) return filling(decadeS);
  } catch (error) {
    // Some counters have only a few gates.
    if (!(error instanceof InstrumentError)) throw error;
  }
  return filling(new Decimal(gateS));
}

/** Readings until the time is up, each with its time since the watch began. */
export async function* watchReadings(
  measurement: Measurement,
  watchS: number,
  clock: Clock,
  signal: AbortSignal,
): AsyncGenerator<MeterEvent> {
  const startMs = clock.now().getTime();
  const gateS = Number(measurement.settings.gateS ?? 0);
  let elapsedS = 0;
  for await (const event of measurement.acquire(signal)) {
    if (event.kind !== "readings") {
      yield event;
      continue;
    }
    const { texts } = event.batch;
    const sinceLastS = (clock.now().getTime() - startMs) / 1000 - elapsedS;
    const stepS = Math.max(gateS, sinceLastS / texts.length);
    const timesS = texts.map((_, index) => Number((elapsedS + (index + 1) * stepS).toFixed(3)));
    yield { kind: "readings", batch: { ...event.batch, timesS } };
    elapsedS += texts.length * stepS;
    if (elapsedS >= watchS) break;
  }
  await measurement.stop();
}
