import { SIMULATOR_MARK } from "../../src/common/simulator-mark.ts";
import { Acquisition, type Pace } from "../counter/acquisition.ts";
import { SignalPath } from "../counter/signal-path.ts";
import type { SimulatedInstrument, Surroundings } from "../instrument.ts";
import type { Commands, Connection } from "../scpi/command-tree.ts";
import type { ScpiDevice } from "../scpi/device.ts";
import { scpiInstrument } from "../scpi/engine.ts";
import { ScpiError } from "../scpi/errors.ts";
import { SCPI_INFINITY, SCPI_NOT_A_NUMBER } from "../scpi/replies.ts";
import { Status } from "../scpi/status.ts";
import { Inputs } from "./inputs.ts";
import { measurementCommands } from "./measurement-commands.ts";
import { NON_VOLATILE_DEFAULTS, RESET_DEFAULTS, type Settings } from "./settings.ts";
import { setupCommands } from "./setup-commands.ts";
import {
  MEMORY_READINGS,
  microwaveMaxHz,
  OPERATION,
  optionFields,
  QUESTIONABLE,
  randomUncertainty,
  type Variant,
} from "./specification.ts";
import { Timebase } from "./timebase.ts";

const FIRMWARE = "02.05-1519.666-1.19-4.15-127-155-35";
const TIMED_OUT = new ScpiError(321, "Measurement timeout occurred");
/** An owner saw the first gap-free reading 5.2e-10 low at a gate of 0.1 s. */
const FIRST_GAP_FREE_BIAS_S = -52e-12;

export function keysight53200(variant: Variant): (around: Surroundings) => SimulatedInstrument {
  return (surroundings) => scpiInstrument(new Counter(variant, surroundings));
}

export class Counter implements ScpiDevice {
  readonly identity: string;
  readonly commands: Commands;
  readonly status = new Status();
  readonly errorQueueSize = 20;
  readonly resultQuery = /(^|[;:\s])(R|READ|FETCH?|REM(OVE)?|MEAS(URE)?:[\w:]+)\?/i;
  readonly settings: Settings = { ...RESET_DEFAULTS };
  readonly nonVolatile = { ...NON_VOLATILE_DEFAULTS };
  readonly inputs: Inputs;
  readonly timebase: Timebase;
  readonly acquisition: Acquisition;
  readonly #signal: SignalPath;
  readonly #stopListening: () => void;
  /** Whoever started the measurement gets its errors. */
  #initiator?: Connection;

  constructor(
    readonly variant: Variant,
    readonly surroundings: Surroundings,
  ) {
    const { options = ["106"], reference, timeScale } = surroundings;
    const fitted = optionFields(options).join(",");
    this.identity = `Agilent Technologies,${variant.name},${SIMULATOR_MARK}-1,${FIRMWARE}`;
    this.inputs = new Inputs(variant, microwaveMaxHz(options), surroundings, this.status);
    this.timebase = new Timebase(this.nonVolatile, reference, this.status);
    this.acquisition = new Acquisition({
      capacity: MEMORY_READINGS,
      timeScale,
      onOverflow: () => this.status.questionable.latch(QUESTIONABLE.memoryOverflow),
      onRunning: (isRunning) => this.status.operation.setCondition(OPERATION.measuring, isRunning),
    });
    this.commands = {
      "*OPT": { query: () => fitted },
      ...setupCommands(this),
      ...measurementCommands(this),
    };
    this.#signal = new SignalPath(surroundings);
    this.#stopListening = reference.onChange(() => this.#referenceChanged());
    this.reset();
  }

  update(): void {
    this.timebase.updateStatus();
    this.inputs.protect();
    this.acquisition.update();
  }

  isBusy(): boolean {
    return this.acquisition.isRunning;
  }

  whenIdle(signal: AbortSignal): Promise<void> {
    return this.acquisition.waitFor(Infinity, signal);
  }

  reset(): void {
    this.acquisition.clear();
    this.inputs.reset();
    Object.assign(this.settings, RESET_DEFAULTS);
  }

  powerOn(): void {
    this.reset();
  }

  close(): void {
    this.acquisition.clear();
    this.#stopListening();
  }

  initiate(connection: Connection): void {
    if (this.isBusy()) throw new ScpiError(-213);
    const settings = { ...this.settings };
    const { channel, mode, sampleCount, triggerCount } = settings;
    const isGapFree = mode === "CONT" || mode === "RCON";
    if (isGapFree && triggerCount !== 1) throw new ScpiError(-221);
    if (mode === "REC" && channel === this.variant.microwaveChannel) throw new ScpiError(-221);
    this.#initiator = connection;
    this.inputs.protect();
    this.inputs.reportOverload(channel, connection);
    this.timebase.reportIfMissing(connection);
    this.surroundings.transmitter.catchUp(this.surroundings.timeScale);
    const run = { bias: isGapFree ? FIRST_GAP_FREE_BIAS_S / settings.gateS : 0 };
    this.acquisition.start(sampleCount * triggerCount, () => this.#pace(settings, run));
  }

  #referenceChanged(): void {
    this.timebase.updateStatus();
    if (this.isBusy() && this.#initiator) this.timebase.reportIfMissing(this.#initiator);
  }

  #pace(settings: Settings, run: { bias: number }): Pace {
    this.inputs.protect();
    const triggering = this.#signal.hasSignal ? this.inputs.triggering(settings.channel) : "none";
    if (triggering === "none") return this.#timeoutPace(settings.gateS);
    const gate = {
      durationS: settings.gateS,
      noise: randomUncertainty(this.variant, settings, this.surroundings.transmitter),
      bias: 0,
      isLocked: this.timebase.isLocked,
      isMistriggered: triggering === "bad",
    };
    return {
      durationS: settings.gateS,
      read: () => {
        gate.bias = run.bias;
        run.bias = 0;
        return this.#signal.read(gate);
      },
    };
  }

  #timeoutPace(gateS: number): Pace {
    const { timeoutS } = this.nonVolatile;
    const waitS = timeoutS < gateS ? 2 * gateS : timeoutS;
    return {
      durationS: timeoutS === SCPI_INFINITY ? Infinity : waitS,
      read: () => {
        this.#initiator?.report(TIMED_OUT);
        return SCPI_NOT_A_NUMBER;
      },
    };
  }
}
