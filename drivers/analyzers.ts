import type { MeterDriver } from "./instrument.ts";

export const ANALYZER_DRIVERS: readonly MeterDriver[] = [];
