import type { Trace } from "../../src/result/evidence.ts";
import { rivalHz, stepHzOf, strongestMiddleHz, totalPowerDbm } from "../../src/spectrum/signals.ts";
import { hasSignal, peakOf } from "../../src/spectrum/summary.ts";
import type { MeasurementRequest, MeterEvent } from "../instrument.ts";
import type { Scpi } from "../scpi.ts";
import { NO_EDGES, noSingleCarrier, ONLY_NOISE, overloadAt, twoSignals } from "./faults.ts";
import type { AnalyzerStatus } from "./status.ts";
import { type Sweeper, viewOf, WIDEST_RBW_HZ } from "./sweeper.ts";

/** The attenuator is in until the signal's strength is known. */
export const SAFE_LEVEL_DBM = 20;
const SENSITIVE_LEVEL_DBM = -10;
const HEADROOM_DB = 10;
/** 8 % to each side. A checked reference is at least 10 % away, and so stays out of sight. */
const SEARCH_SHARE = 0.16;
const SEARCH_LIMITS = 40;
const ZOOM = 20;
/** A narrower filter makes a sweep slow. */
const LEAST_RBW_HZ = 100;
/** The strongest line of an angle-modulated emission is its carrier, or else has a twin. */
const TWIN_DB = 2.5;
/** Anything weaker on the channel is taken for a spur of the stronger signal. */
const CONTENDER_DB = 15;
/** A wide search may pass the end of the analyzer's range. What it took instead is read back. */
const CLAMPING_ERRORS = [-221, -222];

/** One planned measurement on one analyzer. */
export interface Setup {
  request: MeasurementRequest;
  model: string;
  sweeper: Sweeper;
  status: AnalyzerStatus;
}

export interface Target {
  /** The span of the last look. */
  spanHz: number;
  /** How far the emission may reach from its middle. Without it, one carrier is wanted. */
  reachHz?: number;
  leastRbwHz?: number;
}

export interface Sighting {
  middleHz: number;
  /** The last look. */
  trace: Trace;
}

/** Narrows in on the strongest signal around the channel, or says why it cannot. */
export async function findEmission(
  scpi: Scpi,
  setup: Setup,
  target: Target,
): Promise<Sighting | { faults: MeterEvent[] }> {
  const found = await narrowIn(scpi, setup, target);
  const errors = await setup.status.errors(scpi, CLAMPING_ERRORS);
  if ("kind" in found) return { faults: [found, ...errors] };
  return errors.length > 0 ? { faults: errors } : found;
}

async function narrowIn(scpi: Scpi, setup: Setup, target: Target): Promise<Sighting | MeterEvent> {
  const { request, sweeper } = setup;
  const leastRbwHz = Math.max(LEAST_RBW_HZ, target.leastRbwHz ?? 0);
  let sighting: Sighting | undefined;
  for (const [index, spanHz] of searchSpansHz(setup, target).entries()) {
    const centreHz = sighting?.middleHz ?? request.frequencyHz.toNumber();
    await sweeper.show(scpi, viewOf(sweeper.family, centreHz, spanHz, leastRbwHz));
    const trace = await (index === 0 ? firstLook(scpi, sweeper) : sweeper.freshTrace(scpi));
    // A narrower look has less noise, and may yet show a weak signal near the channel.
    if (!sighting && !hasSignal(trace)) continue;
    const seen = examine(trace, setup, target);
    if ("kind" in seen) return seen;
    if (!sighting) await sweeper.setLevel(scpi, levelFor(trace, sweeper));
    sighting = seen;
  }
  return sighting ?? ONLY_NOISE;
}

async function firstLook(scpi: Scpi, sweeper: Sweeper): Promise<Trace> {
  const trace = await sweeper.freshTrace(scpi);
  if (hasSignal(trace)) return trace;
  await sweeper.setLevel(scpi, SENSITIVE_LEVEL_DBM);
  return sweeper.freshTrace(scpi);
}

function examine(trace: Trace, { request, sweeper }: Setup, target: Target): Sighting | MeterEvent {
  // What a wider look showed has gone, or fills the whole screen.
  if (!hasSignal(trace)) return target.reachHz ? NO_EDGES : ONLY_NOISE;
  const peak = peakOf(trace);
  if (peak.dbm > sweeper.family.highestLevelDbm) return overloadAt(peak.dbm);
  const lobeHz = 1.5 * sweeper.view.rbwHz + 2 * stepHzOf(trace);
  const middleHz = target.reachHz ? strongestMiddleHz(trace, target.reachHz + lobeHz) : peak.hz;
  const sighting = { middleHz, trace };
  return identityDoubt(request, sighting, target, lobeHz) ?? sighting;
}

/** Widest first. The search starts wide so that a spur on the channel cannot hide a carrier far off it. */
function searchSpansHz({ request, sweeper }: Setup, target: Target): number[] {
  const frequencyHz = request.frequencyHz.toNumber();
  const limitHz = request.limitHz?.toNumber() ?? 0;
  const wantedHz = Math.max(frequencyHz * SEARCH_SHARE, SEARCH_LIMITS * limitHz, 2 * target.spanHz);
  // Clear of the analyzer's own response at 0 Hz, and with no gaps between the points.
  const widestHz = Math.min(wantedHz, frequencyHz, WIDEST_RBW_HZ * (sweeper.family.points - 1));
  const spansHz = [];
  for (let spanHz = widestHz; spanHz > 1.5 * target.spanHz; spanHz /= ZOOM) spansHz.push(spanHz);
  return [...spansHz, Math.min(target.spanHz, frequencyHz)];
}

/** A fault if the strongest signal may not be what is to be measured. */
function identityDoubt(
  { frequencyHz, limitHz }: MeasurementRequest,
  { middleHz, trace }: Sighting,
  { reachHz }: Target,
  lobeHz: number,
): MeterEvent | undefined {
  const isApart = (hz: number): boolean => Math.abs(hz - middleHz) > (reachHz ?? 0) + lobeHz;
  const twinHz = reachHz ? undefined : rivalHz(trace, TWIN_DB, isApart);
  if (twinHz !== undefined) return noSingleCarrier(middleHz, twinHz);

  if (limitHz === null) return undefined;
  const [assignedHz, slackHz] = [frequencyHz.toNumber(), limitHz.toNumber() + stepHzOf(trace)];
  const isOnChannel = (hz: number): boolean => Math.abs(hz - assignedHz) <= slackHz;
  if (isOnChannel(middleHz)) return undefined;
  const contenderHz = rivalHz(trace, CONTENDER_DB, (hz) => isOnChannel(hz) && isApart(hz));
  return contenderHz === undefined ? undefined : twoSignals(middleHz, contenderHz);
}

function levelFor(trace: Trace, { view, family }: Sweeper): number {
  const wantedDbm = Math.ceil(totalPowerDbm(trace, view.rbwHz)) + HEADROOM_DB;
  return Math.min(Math.max(SENSITIVE_LEVEL_DBM, wantedDbm), family.highestLevelDbm);
}
