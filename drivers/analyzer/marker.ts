import { parseReading } from "../../src/judge/scaled.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import type { ErrorTerm, MeasurementSettings } from "../../src/result/evidence.ts";
import { noiseOf } from "../../src/spectrum/noise.ts";
import { summariseTrace } from "../../src/spectrum/summary.ts";
import { errorTerm, fault, sendEach } from "../findings.ts";
import type { MeasurementRequest, MeterEvent } from "../instrument.ts";
import type { Scpi } from "../scpi.ts";
import { CARRIER_JUMPED, COUNT_OFF_SCREEN, overloadAt, TOO_WEAK_TO_COUNT } from "./faults.ts";
import { findEmission, type Setup } from "./search.ts";
import { rbwFrom } from "./sweeper.ts";

const COUNTER = { en: "marker counter", ru: "частотомер маркера" };

const LEAST_RBW_HZ = 300;
/** Wider than this, the filter would take in the next channel. */
const CHANNEL_RBW_HZ = 3000;
const MOST_RBW_HZ = 100_000;
const SPAN_PER_RBW = 20;
/** The last look of the search has a filter this much narrower, to show sidebands and spurs. */
const SEARCH_RBW_SHARE = 0.1;

// How far the carrier stands above the noise.
const GOOD_MARGIN_DB = 25;
const LEAST_MARGIN_DB = 18;
const NOISE_SPIKE_DB = 12;
/** A carrier loses more than this before it is a filter's width from the marker. */
const FADE_DB = 10;

/** Finds the carrier, and takes one count from each fresh sweep. */
export class MarkerMethod {
  readonly settings: MeasurementSettings;
  readonly errorTerms: ErrorTerm[];
  private readonly spanHz: number;
  private readonly rbwHz: number;
  private readonly countErrorHz: string;
  /** Below this, what the marker counted was not the carrier. */
  private leastLevelDbm = Infinity;

  constructor(private readonly setup: Setup) {
    const { frequencyHz, allowedErrorHz } = setup.request;
    const { errorsHz } = setup.sweeper.family.counter;
    this.rbwHz = countingRbwHz(setup.request);
    this.spanHz = Math.min(SPAN_PER_RBW * this.rbwHz, 2 * Math.ceil(frequencyHz.toNumber() / 4));
    this.countErrorHz = errorsHz.reduce((coarser, finer) =>
      allowedErrorHz?.lt(coarser) ? finer : coarser,
    );
    this.errorTerms = [errorTerm(COUNTER, new Decimal(this.countErrorHz), false)];
    this.settings = {
      method: "marker",
      spanHz: `${this.spanHz}`,
      resolutionBandwidthHz: `${this.rbwHz}`,
      deadTime: true,
    };
  }

  async begin(scpi: Scpi): Promise<MeterEvent[]> {
    const { sweeper } = this.setup;
    const { toPeak, counter } = sweeper.family;
    const target = { spanHz: this.spanHz, leastRbwHz: SEARCH_RBW_SHARE * this.rbwHz };
    const found = await findEmission(scpi, this.setup, target);
    if ("faults" in found) return found.faults;
    const { trace } = found;
    const { centreHz: _centreHz, edges: _edges, ...summary } = summariseTrace(trace);
    const stored: MeterEvent = { kind: "trace", trace, summary };

    // A weak carrier is counted in the search's narrower filter, which lets in less noise.
    const searchRbwHz = sweeper.view.rbwHz;
    const floorDbmAt = (rbwHz: number): number =>
      noiseOf(trace.levelsDbm).floorDbm + 10 * Math.log10(rbwHz / searchRbwHz);
    const isStrong = summary.peakDbm - floorDbmAt(this.rbwHz) >= GOOD_MARGIN_DB;
    const rbwHz = isStrong ? this.rbwHz : searchRbwHz;
    if (summary.peakDbm - floorDbmAt(rbwHz) < LEAST_MARGIN_DB) return [stored, TOO_WEAK_TO_COUNT];
    this.leastLevelDbm = Math.max(summary.peakDbm - FADE_DB, floorDbmAt(rbwHz) + NOISE_SPIKE_DB);

    await sendEach(scpi, toPeak);
    await sweeper.show(scpi, { ...sweeper.view, rbwHz });
    await sendEach(scpi, counter.on(this.countErrorHz));
    const settings = { ...this.settings, resolutionBandwidthHz: `${sweeper.view.rbwHz}` };
    return [stored, { kind: "settings", settings }];
  }

  async read(scpi: Scpi): Promise<MeterEvent[]> {
    const { sweeper } = this.setup;
    const { toPeak, counter, highestLevelDbm } = sweeper.family;
    await sweeper.sweep(scpi);
    const [text = ""] = scpi.parseReadings(counter.query, await scpi.query(counter.query), 1);
    const levelDbm = await sweeper.markerLevelDbm(scpi);
    await sendEach(scpi, toPeak);
    if (levelDbm > highestLevelDbm) return [overloadAt(levelDbm)];
    // A count of noise looks like any other, and only the level gives it away.
    if (levelDbm < this.leastLevelDbm) {
      const isElsewhere = (await sweeper.markerLevelDbm(scpi)) >= this.leastLevelDbm;
      return [isElsewhere ? CARRIER_JUMPED : fault("no-signal", "the carrier has gone")];
    }
    const reading: MeterEvent = { kind: "readings", batch: { texts: [text] } };
    if (!parseReading(text)) return [reading];

    const offCentre = Math.abs(Number(text) - sweeper.view.centreHz) / sweeper.view.spanHz;
    if (offCentre > 1 / 2) return [reading, COUNT_OFF_SCREEN];
    if (offCentre > 1 / 4) await this.follow(scpi, Number(text));
    return [reading];
  }

  /** Keeps a drifting carrier on the screen. */
  private async follow(scpi: Scpi, carrierHz: number): Promise<void> {
    const { sweeper } = this.setup;
    await sweeper.show(scpi, { ...sweeper.view, centreHz: Math.round(carrierHz) });
    await sweeper.sweep(scpi);
    await sendEach(scpi, sweeper.family.toPeak);
  }
}

/** The counter sees only what is in the filter, so it is wide enough for a carrier that wanders. */
function countingRbwHz({ limitHz }: MeasurementRequest): number {
  const hz = limitHz?.toNumber() ?? 0;
  const wantedHz = Math.max(LEAST_RBW_HZ, Math.min(hz, CHANNEL_RBW_HZ), hz / 10);
  return rbwFrom(Math.min(wantedHz, MOST_RBW_HZ));
}
