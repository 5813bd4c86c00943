import type { Profile } from "../config/settings.ts";
import { parseReading } from "../judge/scaled.ts";
import type { BenchSession } from "../measure/bench-session.ts";
import { chooseMeter } from "../measure/method.ts";
import { planPoints } from "../measure/plan.ts";
import { preflight } from "../measure/preflight.ts";

/** Takes one reading at the profile's first frequency. Nothing is keyed or stored. */
export async function hasCarrier(
  session: BenchSession,
  profile: Profile,
  signal: AbortSignal,
): Promise<boolean> {
  const { bench } = session;
  const [first] = planPoints(profile, new Date());
  if (!first) return false;
  const plan = { ...first, requiredReadings: 1, watchS: undefined };
  const choice = chooseMeter(profile, bench, plan);
  const { driver } = await session.meter(choice, signal);
  const { measurement } = preflight({ profile, bench, plan, choice }, driver, new Date());
  await measurement.prepare(signal);
  let isHeard = false;
  for await (const event of measurement.acquire(signal)) {
    if (event.kind === "readings")
      isHeard = (event.batch.hz ?? event.batch.texts).some(parseReading);
  }
  return isHeard;
}
