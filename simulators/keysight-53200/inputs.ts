import type { Surroundings } from "../instrument.ts";
import type { Connection } from "../scpi/command-tree.ts";
import { ScpiError } from "../scpi/errors.ts";
import type { Status } from "../scpi/status.ts";
import { INPUT_DEFAULTS, type InputSettings, LEVEL_DEFAULTS } from "./settings.ts";
import { DIRECT_INPUT_MAX_HZ, QUESTIONABLE, type Variant } from "./specification.ts";

const PROTECTION_TRIPS_V = 10;
const SENSITIVITY_V = 0.02;
const MICROWAVE_MAX_DBM = 27;
/** From here up, a cable left unterminated rings, and the low-pass filter stops the signal. */
const RADIO_FREQUENCY_HZ = 1e6;
const RELAY_OPENED = new ScpiError(301, "Input termination protection relay opened");
const POWER_TOO_HIGH = new ScpiError(315, "Channel 3 input power too high");

/** The counter's channels, and what each makes of the transmitter's signal. */
export class Inputs {
  #direct: InputSettings[] = [];

  constructor(
    private readonly variant: Variant,
    private readonly microwaveMaxHz: number | undefined,
    private readonly surroundings: Surroundings,
    private readonly status: Status,
  ) {}

  reset(): void {
    const length = this.variant.microwaveChannel - 1;
    this.#direct = Array.from({ length }, () => ({ ...INPUT_DEFAULTS }));
  }

  resetLevels(): void {
    for (const input of this.#direct) Object.assign(input, LEVEL_DEFAULTS);
  }

  /** The microwave input has no settings. */
  settings(channel: number): InputSettings {
    const input = this.#direct[channel - 1];
    if (!input) throw new ScpiError(-114);
    return input;
  }

  maxHz(channel: number): number {
    if (this.#direct[channel - 1]) return DIRECT_INPUT_MAX_HZ;
    if (channel !== this.variant.microwaveChannel) throw new ScpiError(-224);
    if (!this.microwaveMaxHz) throw new ScpiError(-241);
    return this.microwaveMaxHz;
  }

  /** Opens the protection relay of a 50 Ω input that is overloaded. */
  protect(): void {
    const input = this.#direct[this.#cabledChannel - 1];
    if (input?.impedanceOhm === 50 && this.#isOverloaded) input.protectionTripped = true;
    const isTripped = this.#direct.some((each) => each.protectionTripped);
    this.status.questionable.setCondition(QUESTIONABLE.overload, isTripped);
  }

  reportOverload(channel: number, connection: Connection): void {
    const input = this.#direct[channel - 1];
    if (input?.protectionTripped) {
      this.status.questionable.latch(QUESTIONABLE.overload);
      connection.report(RELAY_OPENED);
    } else if (!input && channel === this.#cabledChannel && this.#isOverloaded) {
      connection.report(POWER_TOO_HIGH);
    }
  }

  triggering(channel: number): "good" | "bad" | "none" {
    const { frequencyHz, peakV } = this.surroundings.transmitter;
    if (channel !== this.#cabledChannel || peakV < SENSITIVITY_V) return "none";
    if (frequencyHz > this.maxHz(channel)) return "bad";
    const input = this.#direct[channel - 1];
    if (!input) return "good";
    if (!input.autoLevel && Math.abs(input.levelV) >= peakV) return "none";
    if (frequencyHz < RADIO_FREQUENCY_HZ) return "good";
    if (input.filter) return "none";
    return input.impedanceOhm === 50 && !input.protectionTripped ? "good" : "bad";
  }

  get #cabledChannel(): number {
    const { input, transmitter } = this.surroundings;
    const needsMicrowave = transmitter.frequencyHz > DIRECT_INPUT_MAX_HZ && this.microwaveMaxHz;
    return input ?? (needsMicrowave ? this.variant.microwaveChannel : 1);
  }

  get #isOverloaded(): boolean {
    const { faults, transmitter } = this.surroundings;
    if (faults.overload) return true;
    if (!transmitter.keyed) return false;
    return this.#cabledChannel === this.variant.microwaveChannel
      ? transmitter.levelDbm > MICROWAVE_MAX_DBM
      : transmitter.peakV >= PROTECTION_TRIPS_V;
  }
}
