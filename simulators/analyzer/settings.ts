/** What one model can be set to. */
export interface Hardware {
  highestHz: number;
  leastSpanHz: number;
  points: number;
  rbw: { leastHz: number; mostHz: number; rounds?: "down" | "up" };
  highestLevelDbm: number;
  mostAttenuationDb: number;
  countResolutionHz: number;
  byteOrder: "NORM" | "SWAP";
}

export type Settings = ReturnType<typeof presetOf>;

const FILTER_STEPS_HZ = [0, 1, 2, 3, 4, 5, 6].flatMap((power) => [10 ** power, 3 * 10 ** power]);

/** The state after `*RST`. The reference's settings are not part of it. */
export function presetOf({ highestHz, points, countResolutionHz, byteOrder }: Hardware) {
  return {
    centreHz: highestHz / 2,
    spanHz: highestHz,
    offsetHz: 0,
    rbwHz: 1e6,
    vbwHz: 1e6,
    points,
    levelDbm: 0,
    /** Follows the level until it is set. */
    attenuationDb: undefined as number | undefined,
    detector: "NORM",
    isContinuous: true,
    isMarkerOn: false,
    isCounting: false,
    gateS: 0.1,
    countResolutionHz,
    format: "ASC",
    byteOrder: byteOrder as string,
  };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/** The centre and the span must fit the range together, and the one that was set last prevails. */
export function fitRange(settings: Settings, hardware: Hardware, last: "centre" | "span"): void {
  const { highestHz, leastSpanHz } = hardware;
  const spanHz = clamp(settings.spanHz, leastSpanHz, highestHz);
  const marginHz = (last === "span" ? spanHz : leastSpanHz) / 2;
  settings.centreHz = clamp(settings.centreHz, marginHz, highestHz - marginHz);
  settings.spanHz = Math.min(spanHz, 2 * settings.centreHz, 2 * (highestHz - settings.centreHz));
}

export function nearestFilterHz(wantedHz: number, { rbw }: Hardware): number {
  const hz = clamp(wantedHz, rbw.leastHz, rbw.mostHz);
  if (rbw.rounds === "down") return FILTER_STEPS_HZ.findLast((step) => step <= hz) ?? hz;
  return rbw.rounds === "up" ? (FILTER_STEPS_HZ.find((step) => step >= hz) ?? hz) : hz;
}
