import { SCPI_INFINITY } from "../scpi/replies.ts";

/** What `CONF` resets. */
export const MEASUREMENT_DEFAULTS = {
  channel: 1,
  expectedHz: 10e6,
  gateS: 0.1,
  gateSource: "TIME",
  sampleCount: 1,
  triggerCount: 1,
};

/** What `*RST` resets. */
export const RESET_DEFAULTS = {
  ...MEASUREMENT_DEFAULTS,
  mode: "AUTO",
  format: "ASC",
  byteOrder: "NORM",
};

export const LEVEL_DEFAULTS = { autoLevel: true, levelV: 0 };

export const INPUT_DEFAULTS = {
  ...LEVEL_DEFAULTS,
  impedanceOhm: 1e6,
  coupling: "AC",
  rangeV: 5,
  filter: false,
  noiseRejection: false,
  protectionTripped: false,
};

/** What survives `*RST` and a power cycle. It starts as it would least suit a careless client. */
export const NON_VOLATILE_DEFAULTS = {
  referenceSource: "INT",
  referenceAuto: false,
  referenceHz: 10e6,
  timeoutS: SCPI_INFINITY,
};

export type Settings = typeof RESET_DEFAULTS;
export type InputSettings = typeof INPUT_DEFAULTS;
