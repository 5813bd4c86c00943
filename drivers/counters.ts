import type { MeterDriver } from "./instrument.ts";
import { keysight53200Drivers } from "./keysight-53200.ts";

export const COUNTER_DRIVERS: readonly MeterDriver[] = [...keysight53200Drivers];
