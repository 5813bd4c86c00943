import { Decimal } from "../../src/quantity/decimal.ts";
import type { EmissionBand, ErrorTerm, MeasurementSettings } from "../../src/result/evidence.ts";
import { bandDoubt } from "../../src/spectrum/band-doubt.ts";
import { rivalHz } from "../../src/spectrum/signals.ts";
import { BAND_DEPTH_DB, hasSignal, summariseTrace } from "../../src/spectrum/summary.ts";
import { errorTerm } from "../findings.ts";
import type { MeasurementRequest, MeterEvent } from "../instrument.ts";
import type { Scpi } from "../scpi.ts";
import { NO_EDGES, ONLY_NOISE, overloadAt, twoSignals } from "./faults.ts";
import { findEmission, type Setup } from "./search.ts";
import { viewOf } from "./sweeper.ts";

const READOUT = { en: "frequency readout", ru: "отсчёт частоты по шкале" };
const TRACE_STEP = { en: "trace step", ru: "шаг развёртки" };

const SPAN_PER_BANDWIDTH = 2;
/** Where no bandwidth is stated: a voice channel, or more where the limit is loose. */
const USUAL_BANDWIDTH_HZ = 25_000;
const BANDWIDTH_PER_LIMIT = 10;
const SPAN_PER_ALLOCATION = 1.5;
const LEAST_SPAN_PER_RBW = 20;
/** The least span of the families that have one, with room to spare. */
const LEAST_SPAN_HZ = 200;
const SWEEP_COUNTS = [1, 2, 3, 4, 6, 8];

/** How one trace is taken: `sweeps` of `spanHz` each, side by side. */
interface Layout {
  sweeps: number;
  spanHz: number;
  rbwHz: number;
  errorTerms: ErrorTerm[];
}

/** Takes the middle and the edges of the emission's band from one trace a reading. */
export class CentreMethod {
  readonly settings: MeasurementSettings;
  readonly errorTerms: ErrorTerm[];
  private readonly band: EmissionBand;
  private readonly layout: Layout;
  private readonly wholeSpanHz: number;
  private middleHz = 0;

  constructor(private readonly setup: Setup) {
    this.band = setup.request.band ?? "-30dB";
    this.layout = chooseLayout(setup);
    this.wholeSpanHz = this.layout.sweeps * this.layout.spanHz;
    this.errorTerms = this.layout.errorTerms;
    this.settings = {
      method: "centre",
      band: this.band,
      spanHz: `${this.wholeSpanHz}`,
      resolutionBandwidthHz: `${this.layout.rbwHz}`,
      deadTime: true,
    };
  }

  async begin(scpi: Scpi): Promise<MeterEvent[]> {
    const target = { spanHz: 2 * this.wholeSpanHz, reachHz: this.wholeSpanHz / 2 };
    const found = await findEmission(scpi, this.setup, target);
    if ("faults" in found) return found.faults;
    const range = roamingRange(this.setup.request);
    // An emission that has left its allocation is followed there, so that it fails.
    const isInRange = range && found.middleHz >= range.lowHz && found.middleHz <= range.highHz;
    this.middleHz = isInRange ? (range.lowHz + range.highHz) / 2 : found.middleHz;
    if (!isInRange) return [];
    // What the search saw beyond the span may be the transmitter too, and no reading would show it.
    const isBeyond = (hz: number): boolean => Math.abs(hz - this.middleHz) > this.wholeSpanHz / 2;
    const strayHz = rivalHz(found.trace, BAND_DEPTH_DB, isBeyond);
    return strayHz === undefined ? [] : [twoSignals(found.middleHz, strayHz)];
  }

  async read(scpi: Scpi): Promise<MeterEvent[]> {
    const { sweeper, request } = this.setup;
    const { sweeps, spanHz, rbwHz } = this.layout;
    const firstHz = Math.round(this.middleHz - (this.wholeSpanHz - spanHz) / 2);
    const views = Array.from({ length: sweeps }, (_, index) => ({
      centreHz: firstHz + index * spanHz,
      spanHz,
      rbwHz,
    }));
    const trace = await sweeper.joinedTrace(scpi, views);
    const summary = summariseTrace(trace, this.band);
    const { centreHz, peakDbm } = summary;
    const stored: MeterEvent = { kind: "trace", trace, summary };
    if (peakDbm > sweeper.family.highestLevelDbm) return [stored, overloadAt(peakDbm)];
    if (centreHz === undefined) return [stored, hasSignal(trace) ? NO_EDGES : ONLY_NOISE];
    const reading: MeterEvent = { kind: "readings", batch: { texts: [centreHz] } };
    // Where only the edges are judged, the emission may be in any number of pieces.
    if (roamingRange(request)) return [stored, reading];

    const doubt = bandDoubt(trace, summary);
    if (doubt) return [stored, { kind: "fault", reason: doubt }];
    const hasDrifted = Math.abs(Number(centreHz) - this.middleHz) > this.wholeSpanHz / 20;
    if (hasDrifted) this.middleHz = Number(centreHz);
    return [stored, reading];
  }
}

/** The allocation of a transmitter that has no ± limit, and may be anywhere in it. */
function roamingRange({
  allocation,
  limitHz,
}: MeasurementRequest): { lowHz: number; highHz: number } | undefined {
  if (!allocation || limitHz !== null) return undefined;
  return { lowHz: Number(allocation.lowHz), highHz: Number(allocation.highHz) };
}

function wantedSpanHz({ request, sweeper }: Setup): number {
  const { necessaryBandwidthHz, limitHz, frequencyHz } = request;
  const guessHz = Math.max(USUAL_BANDWIDTH_HZ, BANDWIDTH_PER_LIMIT * (limitHz?.toNumber() ?? 0));
  const bandwidthHz =
    necessaryBandwidthHz?.toNumber() ?? Math.min(guessHz, frequencyHz.toNumber() / 4);
  const { lowHz = 0, highHz = 0 } = roamingRange(request) ?? {};
  const spanHz = SPAN_PER_BANDWIDTH * bandwidthHz + SPAN_PER_ALLOCATION * (highHz - lowHz);
  return Math.max(spanHz, LEAST_SPAN_HZ, LEAST_SPAN_PER_RBW * sweeper.family.leastRbwHz);
}

/** The quickest layout whose error is allowed, or else the finest. */
function chooseLayout(setup: Setup): Layout {
  const { family } = setup.sweeper;
  const { allowedErrorHz } = setup.request;
  const whole = viewOf(family, 0, wantedSpanHz(setup));
  const layouts = SWEEP_COUNTS.filter((sweeps) => whole.spanHz / sweeps >= LEAST_SPAN_HZ).flatMap(
    (sweeps) => {
      const { spanHz, rbwHz: narrowRbwHz } = viewOf(family, 0, whole.spanHz / sweeps);
      return [whole.rbwHz, narrowRbwHz].map((rbwHz) => ({
        sweeps,
        spanHz,
        rbwHz,
        errorTerms: errorTermsAt(setup, spanHz, rbwHz),
      }));
    },
  );
  const suffices = ({ errorTerms }: Layout): boolean =>
    allowedErrorHz?.gte(Decimal.sum(...errorTerms.map(({ hz }) => hz))) ?? true;
  return layouts.find(suffices) ?? (layouts.at(-1) as Layout);
}

function errorTermsAt(
  { request, model, sweeper }: Setup,
  spanHz: number,
  rbwHz: number,
): ErrorTerm[] {
  const { points, readout } = sweeper.family;
  const stepHz = new Decimal(spanHz).div(points - 1);
  const readoutHz = Decimal.sum(
    Decimal.mul(readout.ofSpan, spanHz),
    Decimal.mul(readout.ofRbw, rbwHz),
    stepHz.times(readout.ofStep),
    readout.hz,
  );
  // The filter widens both edges alike: that spares the centre, but not an edge.
  const skirtHz = request.allocation ? 2 * rbwHz : 0;
  return [
    errorTerm(READOUT, readoutHz, readout.confirmedOn?.test(model) ?? false),
    errorTerm(TRACE_STEP, stepHz.plus(skirtHz), true),
  ];
}
