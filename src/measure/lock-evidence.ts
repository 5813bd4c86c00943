import type { LockStatus } from "../../drivers/instrument.ts";
import type { LockCheck } from "../result/evidence.ts";
import type { PointTask } from "./preflight.ts";

/** Turns what an instrument said into evidence. The bench file never overrules a reported unlock. */
export function lockCheck(
  { bench, choice }: PointTask,
  instrument: string,
  stage: LockCheck["stage"],
  { state, detail }: LockStatus,
): LockCheck {
  const seen = { stage, instrument, detail };
  if (state === "unlocked") return { ...seen, state, evidence: "proven" };
  if (bench.reference.source === "internal") {
    return { ...seen, state: "locked", evidence: "internal" };
  }
  if (state === "locked") return { ...seen, state, evidence: "proven" };
  if (choice.settings.lock?.evidence === "attested") {
    return { ...seen, state: "locked", evidence: "attested" };
  }
  return { ...seen, state: "unknown", evidence: "none" };
}
