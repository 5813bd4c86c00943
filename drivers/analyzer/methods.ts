import { remark } from "../../src/common/language.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import type { TraceSummary } from "../../src/result/evidence.ts";
import { hasSignal, summariseTrace } from "../../src/spectrum/summary.ts";
import { errorTerm, fault, sendEach } from "../findings.ts";
import type { MeasurementRequest, MeterEvent } from "../instrument.ts";
import { queryReading } from "../polled/counter.ts";
import type { Scpi } from "../scpi.ts";
import type { Steps } from "../stepped-measurement.ts";
import type { Family } from "./families.ts";
import { queryNumber, Sweeper, viewOf } from "./sweeper.ts";

type MethodSteps = Pick<Steps, "settings" | "errorTerms" | "begin" | "read">;

export const HIGHEST_LEVEL_DBM = 20;
const SEARCH_SHARE = 0.04;
const ZOOM = 20;
const MARKER_SPAN_HZ = 50_000;
const USUAL_BANDWIDTH_HZ = 25_000;
const FADE_DB = 12;

const NO_SIGNAL = fault("no-signal", "the trace holds only noise");
const NO_EDGES: MeterEvent = {
  kind: "fault",
  reason: remark("no-signal", {
    en: "The emission's edges are outside the span or in the noise. Check the stated bandwidth and the level.",
    ru: "Границы излучения вне полосы обзора или в шумах. Проверьте заданную ширину полосы и уровень.",
  }),
};

/** Searches 2 % to each side, so that a carrier far off its channel is found, and narrows in on it. */
async function findEmission(
  scpi: Scpi,
  [family, sweeper]: [Family, Sweeper],
  { frequencyHz, limitHz }: MeasurementRequest,
  finalSpanHz: number,
  middleOf: (summary: TraceSummary) => string,
): Promise<MeterEvent[]> {
  let centreHz = frequencyHz.toNumber();
  const wideHz = Math.max(
    centreHz * SEARCH_SHARE,
    40 * (limitHz?.toNumber() ?? 0),
    4 * finalSpanHz,
  );
  // No wider than the frequency, to keep clear of the analyzer's own response at 0 Hz.
  for (
    let spanHz = Math.min(wideHz, centreHz);
    ;
    spanHz = Math.max(spanHz / ZOOM, 2 * finalSpanHz)
  ) {
    await sweeper.show(scpi, viewOf(family, centreHz, spanHz));
    const trace = await sweeper.freshTrace(scpi);
    if (!hasSignal(trace)) return [NO_SIGNAL];
    const summary = summariseTrace(trace);
    if (summary.peakDbm > HIGHEST_LEVEL_DBM) return [fault("overload", `${summary.peakDbm} dBm`)];
    centreHz = Number(middleOf(summary));
    if (spanHz > 2 * finalSpanHz) continue;
    await scpi.write(
      `${family.level} ${Math.min(HIGHEST_LEVEL_DBM, Math.ceil(summary.peakDbm) + 15)}`,
    );
    await sweeper.show(scpi, viewOf(family, centreHz, finalSpanHz), true);
    return [];
  }
}

export function markerSteps(family: Family, request: MeasurementRequest): MethodSteps {
  const sweeper = new Sweeper(family);
  const view = viewOf(family, 0, Math.min(MARKER_SPAN_HZ, request.frequencyHz.toNumber() / 2));
  const name = { en: "marker counter", ru: "частотомер маркера" };
  let carrierDbm = 0;
  return {
    settings: {
      method: "marker",
      spanHz: `${view.spanHz}`,
      resolutionBandwidthHz: `${view.rbwHz}`,
      deadTime: true,
    },
    errorTerms: [errorTerm(name, new Decimal(family.countErrorHz), false)],
    async begin(scpi) {
      const faults = await findEmission(
        scpi,
        [family, sweeper],
        request,
        view.spanHz,
        ({ peakHz }) => peakHz,
      );
      if (faults.length > 0) return faults;
      const trace = await sweeper.freshTrace(scpi);
      if (!hasSignal(trace)) return [NO_SIGNAL];
      const summary = summariseTrace(trace);
      carrierDbm = summary.peakDbm;
      await sendEach(scpi, [...family.toPeak, ...family.counterOn]);
      return [
        { kind: "trace", trace, summary: { ...summary, centreHz: undefined, edges: undefined } },
      ];
    },
    async read(scpi) {
      await sweeper.sweep(scpi);
      const { text } = await queryReading(scpi, family.count);
      const levelDbm = await queryNumber(scpi, ":CALC:MARK1:Y?");
      // A count of noise looks like any other, and only the level gives it away.
      if (levelDbm < carrierDbm - FADE_DB)
        return [fault("no-signal", `the marker fell to ${levelDbm} dBm`)];
      await sendEach(scpi, family.toPeak);
      return [{ kind: "readings", batch: { texts: [text] } }];
    },
  };
}

export function centreSteps(family: Family, request: MeasurementRequest): MethodSteps {
  const { band = "-30dB", allocation, necessaryBandwidthHz } = request;
  const sweeper = new Sweeper(family);
  const [lowHz, highHz] = [Number(allocation?.lowHz ?? 0), Number(allocation?.highHz ?? 0)];
  const bandwidthHz = necessaryBandwidthHz?.toNumber() ?? USUAL_BANDWIDTH_HZ;
  // An allocation is shown whole and with margins, so that what lies outside it is seen.
  const spanHz = Math.max(2 * bandwidthHz + 1.5 * (highHz - lowHz), 20 * family.leastRbwHz);
  const view = viewOf(family, (lowHz + highHz) / 2, spanHz);
  const stepHz = view.spanHz / (family.points - 1);
  const { ofSpan, ofRbw, ofStep, hz, isConfirmed } = family.readout;
  const readoutHz = ofSpan * view.spanHz + ofRbw * view.rbwHz + ofStep * stepHz + hz;
  // The filter widens both edges alike: that spares the centre, but not an edge.
  const skirtHz = allocation ? 2 * view.rbwHz : 0;
  return {
    settings: {
      method: "centre",
      band,
      spanHz: `${view.spanHz}`,
      resolutionBandwidthHz: `${view.rbwHz}`,
      deadTime: true,
    },
    errorTerms: [
      errorTerm(
        { en: "frequency readout", ru: "отсчёт частоты по шкале" },
        new Decimal(readoutHz),
        isConfirmed,
      ),
      errorTerm({ en: "trace step", ru: "шаг развёртки" }, new Decimal(stepHz + skirtHz), true),
    ],
    async begin(scpi) {
      if (!allocation) {
        const middleOf = ({ centreHz, peakHz }: TraceSummary): string => centreHz ?? peakHz;
        return findEmission(scpi, [family, sweeper], request, view.spanHz, middleOf);
      }
      await sweeper.show(scpi, view, true);
      return [];
    },
    async read(scpi) {
      const trace = await sweeper.freshTrace(scpi);
      const summary = summariseTrace(trace, band);
      const stored: MeterEvent = { kind: "trace", trace, summary };
      if (summary.centreHz === undefined) return [stored, hasSignal(trace) ? NO_EDGES : NO_SIGNAL];
      return [stored, { kind: "readings", batch: { texts: [summary.centreHz] } }];
    },
  };
}
