import { Random } from "../../simulators/random.ts";
import { packagePath } from "../common/package.ts";
import { loadProfile, parseProfile } from "../config/profile.ts";
import type { CommonOptions } from "./command.ts";
import { withDemoBench } from "./demo-bench.ts";
import { serveLine } from "./serve-line.ts";

const SPREAD_HZ = 350;
const BAD_UNIT_OFFSET_HZ = 2100;
/** The shortest gate that would do ends the test before the chart is seen to move. */
const WATCHABLE_GATE = "40 ms";

/** A line of marine radios. One whose serial number ends in 7 is off frequency. */
export function serveDemoLine(options: CommonOptions & { port: number }): Promise<void> {
  const { document } = loadProfile(packagePath("profiles", "marine-vhf.yaml"));
  const profile = parseProfile(
    { ...document, measurement: { gate: WATCHABLE_GATE } },
    "marine-vhf",
  );
  const profiles = new Map([["marine-vhf", profile]]);
  const random = new Random(1);
  return withDemoBench({ hasRig: false }, (bench, { transmitter }) =>
    serveLine(options, { bench, profiles }, ({ line }) => {
      let lastId: string | undefined;
      console.error("Type any serial number on the page. One that ends in 7 is a bad unit.");
      line.events$.subscribe(() => {
        const unit = line.state.current;
        if (!unit || unit.id === lastId) return;
        lastId = unit.id;
        transmitter.offsetHz = unit.serial?.endsWith("7")
          ? BAD_UNIT_OFFSET_HZ
          : SPREAD_HZ * random.normal();
      });
    }),
  );
}
