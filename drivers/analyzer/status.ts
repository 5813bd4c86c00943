import { ask, errorFaults, fault, type Look, queuedErrors } from "../findings.ts";
import type { LockStatus, MeterEvent } from "../instrument.ts";
import type { Scpi } from "../scpi.ts";
import type { Family, ReferenceControl } from "./families.ts";

const LIVE_QUERY = ":STAT:QUES:FREQ:COND?";
const LATCHED_QUERY = ":STAT:QUES:FREQ?";
const LOCKING_POLLS = 8;
const LOCKING_POLL_MS = 250;

const NO_LOCK_QUERY: LockStatus = {
  state: "unknown",
  detail: "it has no query that proves a lock",
};

/** One analyzer's reference, overload and error queue. */
export class AnalyzerStatus {
  constructor(
    private readonly family: Family,
    private readonly model: string,
    private readonly source: "external" | "internal",
  ) {}

  /** Gives the loop time to lock, and forgets the loss of lock that the change itself latches. */
  async selectReference(scpi: Scpi): Promise<void> {
    const { reference } = this.family;
    if (!reference) return;
    await scpi.write(`${reference.select} ${this.source === "external" ? "EXT" : "INT"}`);
    await scpi.query("*OPC?");
    for (let poll = 0; poll < LOCKING_POLLS; poll += 1) {
      const live = scpi.parseRegister(LIVE_QUERY, await scpi.query(LIVE_QUERY));
      if ((live & reference.unlockedBits[this.source]) === 0) break;
      await scpi.sleep(LOCKING_POLL_MS);
    }
    await scpi.query(LATCHED_QUERY);
  }

  async look(scpi: Scpi): Promise<Look> {
    const { reference } = this.family;
    const { lock, events } = reference
      ? await this.lookAtRegisters(scpi, reference)
      : { lock: await this.askForReference(scpi), events: [] };
    return { lock, events: [...events, ...(await this.errors(scpi))] };
  }

  /** Empties the error queue. */
  async errors(scpi: Scpi, harmlessCodes: readonly number[] = []): Promise<MeterEvent[]> {
    const { errors } = this.family;
    if (errors === "none") return [];
    const queued = await queuedErrors(scpi);
    return errorFaults(
      queued.filter(({ code }) => (errors === "all" || code < 0) && !harmlessCodes.includes(code)),
    );
  }

  private async lookAtRegisters(scpi: Scpi, reference: ReferenceControl): Promise<Look> {
    const { unlockedBits, overload, documentedOn } = reference;
    const queries = [LIVE_QUERY, LATCHED_QUERY, overload.query];
    const { replies, detail } = await ask(scpi, ":ROSC:SOUR?", ...queries);
    const [live = 0, latched = 0, power = 0] = queries.map((query, index) =>
      scpi.parseRegister(query, replies[index + 1] ?? ""),
    );
    const events = power & overload.bits ? [fault("overload", detail)] : [];
    const isExternal = this.source === "external";
    const isMisrouted = isExternal && !/^(EXT|E10$)/i.test(replies[0] ?? "");
    if (isMisrouted || (live | latched) & unlockedBits[this.source])
      return { lock: { state: "unlocked", detail }, events };
    const isProven = isExternal && documentedOn.test(this.model);
    return { lock: { state: isProven ? "locked" : "unknown", detail }, events };
  }

  /** The reply may forbid a verdict, but never support one. */
  private async askForReference(scpi: Scpi): Promise<LockStatus> {
    const query = this.family.externalReferenceQuery;
    if (!query || this.source === "internal") return NO_LOCK_QUERY;
    const { replies, detail } = await ask(scpi, query);
    return /^(\+?0+(\.0*)?|OFF)$/i.test(replies[0] ?? "")
      ? { state: "unlocked", detail }
      : NO_LOCK_QUERY;
  }
}
