export const FLOOR_DBM = -100;

/** 1001 points, 10 Hz apart, from 0 to 10 kHz. `levelAt` gives nothing where there is only noise. */
export function traceOf(levelAt, noiseDbAt = (index) => (index % 3) / 2) {
  const frequenciesHz = Array.from({ length: 1001 }, (_, index) => 10 * index);
  const levelsDbm = frequenciesHz.map((hz, index) =>
    Math.max(levelAt(hz) ?? -Infinity, FLOOR_DBM + noiseDbAt(index)),
  );
  return { frequenciesHz, levelsDbm };
}

/** A flat top whose sides fall by 1 dB for each 10 Hz. */
export function flatTop(lowHz, highHz, levelDbm = -20) {
  return (hz) => levelDbm - Math.max(0, lowHz - hz, hz - highHz) / 10;
}

/** Lines given as `{ hz: dBm }`, whose sides fall by 1 dB for each hertz. */
export function lines(levelsDbm) {
  return (hz) =>
    Math.max(...Object.entries(levelsDbm).map(([at, level]) => level - Math.abs(hz - at)));
}

export function together(...shapes) {
  return (hz) => Math.max(...shapes.map((shape) => shape(hz)));
}
