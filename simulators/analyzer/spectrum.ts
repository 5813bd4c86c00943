import type { Modulation, Transmitter } from "../transmitter.ts";

const EMISSION_PER_SWEEP_S = 0.1;

/** A line of the spectrum, or a flat band if it has a width. */
export interface Component {
  hz: number;
  milliwatts: number;
  widthHz?: number;
}

function bessel(order: number, x: number): number {
  const steps = 400;
  let sum = 0;
  for (let step = 0.5; step < steps; step += 1) {
    const angle = (Math.PI * step) / steps;
    sum += Math.cos(order * angle - x * Math.sin(angle));
  }
  return sum / steps;
}

function emissionOf(carrierHz: number, milliwatts: number, modulation?: Modulation): Component[] {
  if (modulation?.kind === "digital")
    return [{ hz: carrierHz, milliwatts, widthHz: modulation.bandwidthHz }];
  if (modulation?.kind === "ssb") {
    const suppressedCarrier = { hz: carrierHz, milliwatts: milliwatts * 1e-5 };
    return [{ hz: carrierHz + modulation.toneHz, milliwatts }, suppressedCarrier];
  }
  if (!modulation) return [{ hz: carrierHz, milliwatts }];
  const index = modulation.deviationHz / modulation.toneHz;
  const highestOrder = Math.ceil(index) + 6;
  return Array.from({ length: 2 * highestOrder + 1 }, (_, position) => {
    const order = position - highestOrder;
    return {
      hz: carrierHz + order * modulation.toneHz,
      milliwatts: milliwatts * bessel(order, index) ** 2,
    };
  });
}

/** All that a keyed transmitter brings to the input during one sweep. */
export function spectrumOf(transmitter: Transmitter, levelDbm: number): Component[] {
  const others = transmitter.others.map(({ offsetHz, relativeDb, widthHz }) => ({
    hz: transmitter.frequencyHz + offsetHz,
    milliwatts: milliwattsOf(levelDbm + relativeDb),
    widthHz,
  }));
  const carrierHz = transmitter.emit(EMISSION_PER_SWEEP_S);
  return [...emissionOf(carrierHz, milliwattsOf(levelDbm), transmitter.modulation), ...others];
}

export function milliwattsOf(levelDbm: number): number {
  return 10 ** (levelDbm / 10);
}

/** What a peak detector behind a Gaussian filter shows of a component, in one bin of the trace. */
export function responseMw(
  component: Component,
  bin: { hz: number; widthHz: number },
  rbwHz: number,
): number {
  const { hz, milliwatts, widthHz = 0 } = component;
  const distanceHz = Math.max(0, Math.abs(hz - bin.hz) - (bin.widthHz + widthHz) / 2);
  const passedShare = widthHz > rbwHz ? rbwHz / widthHz : 1;
  return milliwatts * passedShare * 2 ** -(((2 * distanceHz) / rbwHz) ** 2);
}
