import type {
  Measurement,
  MeasurementRequest,
  Meter,
  MeterEvent,
} from "../../drivers/instrument.ts";
import type { Clock } from "../common/clock.ts";
import { remark } from "../common/language.ts";
import { parseReading } from "../judge/scaled.ts";
import { Decimal } from "../quantity/decimal.ts";
import { InstrumentError } from "../visa/resource.ts";

const MOST_READINGS = 10_000_000;
const WANTED_READINGS = 100;
/** Covers the rounding in a sum of millions of gates. */
const TIME_SLACK_S = 1e-4;

const ENDED_EARLY = remark("too-few-readings", {
  en: `The readings ended before the watch did. A watch holds up to ${MOST_READINGS} readings: a longer one needs a longer gate.`,
  ru: `Отсчёты закончились раньше срока наблюдения. Их может быть не более ${MOST_READINGS}: для долгого наблюдения увеличьте время счёта.`,
});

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

/** Readings until the time is up, each with its time since the transmitter was keyed. */
export async function* watchReadings(
  measurement: Measurement,
  { durationS, keyedForS }: { durationS: number; keyedForS: number },
  clock: Clock,
  signal: AbortSignal,
): AsyncGenerator<MeterEvent> {
  const startMs = clock.now().getTime();
  const gateS = Number(measurement.settings.gateS ?? 0);
  let elapsedS = 0;
  let isSpoiled = false;
  for await (const event of measurement.acquire(signal)) {
    if (event.kind !== "readings") {
      isSpoiled ||= event.kind === "fault";
      yield event;
      continue;
    }
    const { texts } = event.batch;
    const sinceLastS = (clock.now().getTime() - startMs) / 1000 - elapsedS;
    if (texts.length === 0) continue;
    isSpoiled ||= !texts.every(parseReading);
    const stepS = Math.max(gateS, sinceLastS / texts.length);
    const timesS = texts.map((_, index) =>
      Number((keyedForS + elapsedS + (index + 1) * stepS).toFixed(3)),
    );
    yield { kind: "readings", batch: { ...event.batch, timesS } };
    elapsedS += texts.length * stepS;
    if (elapsedS >= durationS) break;
  }
  await measurement.stop();
  if (!isSpoiled && elapsedS < durationS - TIME_SLACK_S)
    yield { kind: "fault", reason: ENDED_EARLY };
}
