import { createHash, randomUUID } from "node:crypto";
import type { Operator } from "../campaign/actions.ts";
import { PROGRAM_VERSION } from "../common/package.ts";
import type { Bench, Profile } from "../config/settings.ts";
import { PointAssessment } from "../judge/assessment.ts";
import { checkRun } from "../measure/run.ts";
import type { Unit } from "./messages.ts";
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
