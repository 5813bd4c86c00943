import { createHash, randomUUID } from "node:crypto";
import type { Operator } from "../campaign/actions.ts";
import { PROGRAM_VERSION } from "../common/package.ts";
import type { Bench, Profile } from "../config/settings.ts";
import { PointAssessment } from "../judge/assessment.ts";
import type { BenchSession } from "../measure/bench-session.ts";
import type { RunProgress } from "../measure/execute.ts";
import { checkRun, runProfile } from "../measure/run.ts";
import type { RunResult } from "../result/result.ts";
import type { Store } from "../store/store.ts";
import type { Progress, Unit } from "./messages.ts";
import { liveProgress } from "./progress.ts";
import type { Ticket } from "./queue-file.ts";

/** An accepted unit, with all that its test needs. */
export interface Order {
  unit: Unit;
  profile: Profile;
  /** Settled on acceptance, so that reloading the page does not cost a waiting unit its prompts. */
  operator: Operator;
  ticket: Ticket;
}

/** An idempotency key fixes the id, so a repeat is known even after a restart. */
export function runIdFor(bench: Bench, idempotencyKey: string | undefined): string {
  if (!idempotencyKey) return randomUUID();
  const hex = createHash("sha256").update(`${bench.name}\n${idempotencyKey}`).digest("hex");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}

/** Throws an InputError if the bench could not carry the test out. */
export function draftOrder(order: Omit<Order, "ticket">, bench: Bench, simulated: boolean): Order {
  const { unit, profile, operator } = order;
  const plans = checkRun(
    { profile, serial: unit.serial ?? undefined, operator },
    bench,
    new Date(),
  );
  const header: Ticket["header"] = {
    id: unit.id,
    source: simulated ? "simulator" : "instrument",
    simulated,
    serial: unit.serial,
    profileName: unit.profile,
    station: bench.name,
    programVersion: PROGRAM_VERSION,
    profile: profile.document,
    bench: bench.document,
  };
  const points = plans.map((plan) => new PointAssessment(plan, true).provisional());
  return { ...order, ticket: { header, points } };
}

interface Workplace {
  bench: BenchSession;
  store: Store;
  signal: AbortSignal;
  show(progress: Progress): void;
}

/** Tests the unit, linked to its first test if it has had one. */
export function carryOut(
  order: Order,
  { bench, store, signal, show }: Workplace,
): Promise<RunResult> {
  const { unit, profile, operator } = order;
  const serial = unit.serial ?? undefined;
  const firstId = serial && store.firstTest(serial, unit.profile);
  const link = firstId ? { kind: "retest" as const, runId: firstId } : undefined;
  const header = { id: unit.id, profileName: unit.profile, link };
  const onProgress = (update: RunProgress): void => {
    const progress = liveProgress(update);
    if (progress) show(progress);
  };
  return runProfile({ profile, serial, operator, store, bench, signal, header, onProgress });
}
