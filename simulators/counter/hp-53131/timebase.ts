import type { ReferenceSignal } from "../../reference.ts";
import type { Commands } from "../../scpi/command-tree.ts";
import { ScpiError } from "../../scpi/errors.ts";
import { choice, onOff, setting } from "../../scpi/parameters.ts";
import { nr3, SCPI_NOT_A_NUMBER } from "../../scpi/replies.ts";

export const NO_TIMEBASE = new ScpiError(2009, "No valid external timebase");
const TIMEBASE_FAILED = new ScpiError(2010, "External timebase failed during measurement");
const DEFAULTS = { source: "INT", isAuto: true, check: "ON" };

/** The choice between the counter's own oscillator and its reference input. */
export class Timebase {
  readonly #state = { ...DEFAULTS };
  #hasDroppedOut = false;
  readonly close: () => void;

  readonly commands: Commands = {
    "[SENSe:]ROSCillator:SOURce": {
      runTakes: 1,
      run: ({ parameters }) => {
        this.#state.source = choice("INTernal", "EXTernal").parse(parameters[0]);
        this.#state.isAuto = false;
      },
      query: () => (this.#isForced || this.isLocked ? "EXT" : "INT"),
    },
    "[SENSe:]ROSCillator:SOURce:AUTO": setting(() => this.#state, "isAuto", onOff),
    "[SENSe:]ROSCillator:EXTernal:CHECk": {
      runTakes: 1,
      run: ({ parameters }) => this.#setCheck(choice("ON", "OFF", "ONCE").parse(parameters[0])),
      query: () => this.#state.check,
    },
    "[SENSe:]ROSCillator:EXTernal:FREQuency": {
      query: () => nr3(this.isLocked ? this.reference.frequencyHz : SCPI_NOT_A_NUMBER, 6),
    },
  };

  constructor(
    private readonly reference: ReferenceSignal,
    private readonly acceptedHz: readonly number[],
  ) {
    this.close = reference.onChange(() => {
      this.#hasDroppedOut ||= !reference.present;
    });
  }

  get isLocked(): boolean {
    const { present, frequencyHz } = this.reference;
    const isValid = present && this.acceptedHz.includes(frequencyHz);
    return isValid && (this.#state.isAuto || this.#isForced);
  }

  /** Told to use a reference that is not there, the counter does not measure. */
  get isMissing(): boolean {
    return this.#isForced && !this.isLocked;
  }

  get #isForced(): boolean {
    return !this.#state.isAuto && this.#state.source === "EXT";
  }

  reset(): void {
    Object.assign(this.#state, DEFAULTS);
  }

  /** The error for a dropout since the last call, if the counter would notice it. */
  takeFailure(): ScpiError | undefined {
    const isNoticed = this.#hasDroppedOut && this.#state.check === "ON";
    this.#hasDroppedOut = false;
    if (isNoticed && this.#state.isAuto) return TIMEBASE_FAILED;
    return isNoticed && this.#isForced ? NO_TIMEBASE : undefined;
  }

  #setCheck(mode: string): void {
    if (mode === "ONCE" && !this.#isForced) throw new ScpiError(-221);
    this.#state.check = mode === "ON" ? "ON" : "OFF";
    if (mode === "ONCE" && this.isMissing) throw NO_TIMEBASE;
  }
}
