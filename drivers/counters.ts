import type { MeterDriver } from "./instrument.ts";
import { keysight53200Drivers } from "./keysight-53200.ts";
import { hp53131Drivers } from "./polled/hp-53131.ts";
import { pendulumDriver } from "./polled/pendulum-cnt90.ts";
import { ttiDriver } from "./polled/tti-tf930.ts";

export const COUNTER_DRIVERS: readonly MeterDriver[] = [
  ...keysight53200Drivers,
  ...hp53131Drivers,
  pendulumDriver,
  ttiDriver,
];
