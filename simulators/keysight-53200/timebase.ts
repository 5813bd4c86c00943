import type { ReferenceSignal } from "../reference.ts";
import type { Connection } from "../scpi/command-tree.ts";
import { ScpiError } from "../scpi/errors.ts";
import type { Status } from "../scpi/status.ts";
import type { NON_VOLATILE_DEFAULTS } from "./settings.ts";
import { OPERATION, QUESTIONABLE } from "./specification.ts";

const NO_TIMEBASE = new ScpiError(2009, "No valid external timebase");

/** Which reference the counter runs on, and the status that tells of it. */
export class Timebase {
  constructor(
    private readonly settings: typeof NON_VOLATILE_DEFAULTS,
    private readonly reference: ReferenceSignal,
    private readonly status: Status,
  ) {}

  get isLocked(): boolean {
    const { referenceAuto, referenceHz } = this.settings;
    const isValid = this.reference.present && this.reference.frequencyHz === referenceHz;
    return isValid && (referenceAuto || this.#isForcedExternal);
  }

  get #isForcedExternal(): boolean {
    return this.settings.referenceSource === "EXT" && !this.settings.referenceAuto;
  }

  get #isMissing(): boolean {
    return this.#isForcedExternal && !this.isLocked;
  }

  updateStatus(): void {
    this.status.questionable.setCondition(QUESTIONABLE.timebase, this.#isMissing);
    this.status.operation.setCondition(OPERATION.internalReference, !this.isLocked);
  }

  /** `ROSC:EXT:CHEC ONCE`. */
  check(connection: Connection): void {
    if (!this.#isForcedExternal) throw new ScpiError(-221);
    this.reportIfMissing(connection);
  }

  reportIfMissing(connection: Connection): void {
    if (!this.#isMissing) return;
    this.status.questionable.latch(QUESTIONABLE.timebase);
    connection.report(NO_TIMEBASE);
  }
}
