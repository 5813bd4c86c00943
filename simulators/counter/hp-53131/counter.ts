import { SIMULATOR_MARK } from "../../../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "../../instrument.ts";
import type { Answer, Call, Commands, Connection } from "../../scpi/command-tree.ts";
import { ScpiError } from "../../scpi/errors.ts";
import { isWord, numeric } from "../../scpi/parameters.ts";
import { definiteBlock, nr3, SCPI_NOT_A_NUMBER } from "../../scpi/replies.ts";
import { simpleInstrument } from "../../scpi/simple-device.ts";
import { Status } from "../../scpi/status.ts";
import { Acquisition, type Pace } from "../acquisition.ts";
import { channelAndValues, FrontEnd } from "../front-end.ts";
import type { Reading } from "../signal-path.ts";
import { SimpleCounter, WAITING_FOR_SIGNAL } from "../simple-counter.ts";
import { DEFAULTS, DIGITS, settingCommands, TRIGGER_DEFAULTS, type Trigger } from "./settings.ts";
import {
  inputRanges,
  noiseS,
  optionsReply,
  type Specification,
  USUAL_OPTIONS,
} from "./specification.ts";
import { NO_TIMEBASE, Timebase } from "./timebase.ts";

const [MEASURING, INTERNAL_REFERENCE] = [16, 512];
const HERTZ = numeric({ min: 1e-9, max: 12.4e9, default: 10e6, unit: "HZ", digits: 11 });
/** A gate of 1 s gives about this many digits. */
const DIGITS_IN_A_SECOND = 10;
const UNTIMED_GATE_S = 1e-6;
/** From here up, an unterminated cable rings enough to be miscounted. */
const RINGING_FROM_HZ = 1e6;
const LOWEST_AC_AT_50_OHMS_HZ = 1e6;

export function hp53131(
  specification: Specification,
): (surroundings: Surroundings) => SimulatedInstrument {
  return (surroundings) => new Counter(specification, surroundings).instrument();
}

class Counter {
  readonly #status = new Status();
  // It is switched on running, and *RST stops it.
  readonly #settings = { ...DEFAULTS, isContinuous: true };
  readonly #options: readonly string[];
  readonly #inputs: SimpleCounter;
  readonly #frontEnd: FrontEnd;
  readonly #triggers: Trigger[];
  readonly #timebase: Timebase;
  readonly #run: Acquisition;

  constructor(
    private readonly specification: Specification,
    private readonly surroundings: Surroundings,
  ) {
    const { directInputs, referencesHz } = specification;
    this.#options = surroundings.options ?? USUAL_OPTIONS;
    this.#inputs = new SimpleCounter(surroundings, inputRanges(specification, this.#options));
    this.#frontEnd = new FrontEnd(directInputs);
    this.#triggers = Array.from({ length: directInputs }, () => ({ ...TRIGGER_DEFAULTS }));
    this.#timebase = new Timebase(surroundings.reference, referencesHz);
    this.#run = new Acquisition({
      capacity: 1e6,
      timeScale: surroundings.timeScale,
      onOverflow: () => {},
      onRunning: () => {},
    });
  }

  instrument(): SimulatedInstrument {
    return simpleInstrument({
      identity: `HEWLETT-PACKARD,${this.specification.model},0,${SIMULATOR_MARK}`,
      resultQuery: /READ|FETC|MEAS/i,
      status: this.#status,
      commands: this.#commands(),
      update: () => this.#update(),
      isBusy: () => this.#run.isRunning,
      whenIdle: (signal) => this.#run.waitFor(Infinity, signal),
      reset: () => this.#reset(),
      powerOn: () => {
        this.#reset();
        this.#settings.isContinuous = true;
      },
      close: () => {
        this.#run.stop();
        this.#timebase.close();
      },
    });
  }

  #commands(): Commands {
    const read = (call: Call): Promise<Answer> => {
      this.#start(call.connection);
      return this.#fetch(call);
    };
    return {
      ...this.#frontEnd.commands,
      ...this.#timebase.commands,
      ...settingCommands(this.#settings, this.#triggers),
      "*OPT": { query: () => optionsReply(this.#options) },
      "[SENSe:]FUNCtion[:ON]": {
        runTakes: 1,
        run: ({ parameters: [name = ""] }) => {
          const [match, channel = 1] = /^["']FREQ(?:UENCY)?(?: +(\d))?["']$/i.exec(name) ?? [];
          if (!match) throw new ScpiError(-224);
          this.#select(Number(channel));
        },
        query: () => `"FREQ ${this.#settings.channel}"`,
      },
      "[SENSe:]FREQuency:EXPected#": {
        runTakes: 1,
        run: ({ parameters }) => this.surroundings.transmitter.expect(HERTZ.parse(parameters[0])),
      },
      "CONFigure[:SCALar][:VOLTage]:FREQuency": {
        runTakes: 3,
        run: ({ parameters }) => this.#configure(parameters),
      },
      "MEASure[:SCALar][:VOLTage]:FREQuency": {
        queryTakes: 3,
        query: (call) => {
          this.#configure(call.parameters);
          return read(call);
        },
      },
      "INITiate[:IMMediate]": {
        run: ({ connection }) => {
          if (this.#settings.isContinuous || this.#run.isRunning) throw new ScpiError(-213);
          this.#start(connection);
        },
      },
      ABORt: { run: () => this.#run.stop() },
      "READ[:FREQuency]": { query: read },
      "FETCh[:FREQuency]": {
        query: (call) => (this.#settings.isContinuous ? read(call) : this.#fetch(call)),
      },
      "CALCulate3:DATA": { query: ({ connection }) => this.#statistic(connection) },
    };
  }

  #update(): void {
    this.#run.update();
    const { operation } = this.#status;
    operation.setCondition(MEASURING, this.#run.isRunning && !this.#timebase.isMissing);
    operation.setCondition(INTERNAL_REFERENCE, !this.#timebase.isLocked);
  }

  #reset(): void {
    this.#run.clear();
    Object.assign(this.#settings, DEFAULTS);
    for (const trigger of this.#triggers) Object.assign(trigger, TRIGGER_DEFAULTS);
    this.#frontEnd.reset();
    this.#timebase.reset();
  }

  #select(channel: number): void {
    if (!this.#inputs.hasInput(channel)) throw new ScpiError(-241);
    this.#settings.channel = channel;
    this.#run.clear();
  }

  /** It turns to digits arming, with only four digits unless a resolution is given. */
  #configure(parameters: readonly string[]): void {
    const { channel = 1, values } = channelAndValues(parameters);
    const [expectedHz, resolutionHz] = values.map((text) =>
      isWord(text, "DEFault") ? undefined : HERTZ.parse(text),
    );
    this.#select(channel);
    if (expectedHz) this.surroundings.transmitter.expect(expectedHz);
    const asked = resolutionHz && Math.floor(Math.log10((expectedHz ?? 10e6) / resolutionHz)) + 1;
    const digits = Math.min(DIGITS.max, Math.max(DIGITS.min, asked ?? DIGITS.default));
    Object.assign(this.#settings, { stop: "DIG", digits, hasStatistics: false });
    for (const trigger of this.#triggers) trigger.isAuto = true;
  }

  #start(connection: Connection): void {
    const { hasStatistics, takesWholeBlock, statisticsCount } = this.#settings;
    const { transmitter, timeScale } = this.surroundings;
    transmitter.catchUp(timeScale);
    // A dropout between measurements is not seen.
    this.#timebase.takeFailure();
    if (this.#timebase.isMissing) connection.report(NO_TIMEBASE);
    const count = hasStatistics && takesWholeBlock ? statisticsCount : 1;
    this.#run.start(count, () => this.#pace(connection));
  }

  #pace(connection: Connection): Pace {
    const { channel, stop, digits } = this.#settings;
    const { transmitter } = this.surroundings;
    const input = this.#frontEnd.settings(channel);
    const gateS = this.#gateS();
    const pace = this.#inputs.pace({
      channel,
      gateS,
      noiseS: noiseS(this.specification, gateS),
      isLocked: this.#timebase.isLocked,
      isMistriggered: input?.ohms === 1e6 && transmitter.frequencyHz >= RINGING_FROM_HZ,
      isFiltered: input?.hasFilter,
    });
    if (!pace || this.#timebase.isMissing || !this.#triggersOn(channel)) return WAITING_FOR_SIGNAL;
    const read = (): Reading => {
      const reading = pace.read();
      const failure = this.#timebase.takeFailure();
      if (failure) {
        connection.report(failure);
        return SCPI_NOT_A_NUMBER;
      }
      const isRounded = stop === "DIG" && typeof reading === "number";
      return isRounded ? Number(reading.toPrecision(digits)) : reading;
    };
    return { durationS: gateS, read };
  }

  #gateS(): number {
    const { stop, gateS, digits } = this.#settings;
    if (stop === "TIM") return gateS;
    if (stop === "IMM") return UNTIMED_GATE_S;
    return Math.min(1000, Math.max(0.001, 10 ** (digits - DIGITS_IN_A_SECOND)));
  }

  #triggersOn(channel: number): boolean {
    const { frequencyHz, peakV } = this.surroundings.transmitter;
    const input = this.#frontEnd.settings(channel);
    const trigger = this.#triggers[channel - 1];
    if (!input || !trigger) return true;
    const isBlocked =
      input.ohms === 50 && input.coupling === "AC" && frequencyHz < LOWEST_AC_AT_50_OHMS_HZ;
    return !isBlocked && (trigger.isAuto || Math.abs(trigger.levelV) < peakV);
  }

  async #fetch({ connection, signal }: Call): Promise<Answer> {
    await this.#run.waitFor(Infinity, signal);
    return this.#answer(this.#run.peek(Infinity).at(-1), connection);
  }

  #statistic(connection: Connection): Answer {
    if (!this.#settings.hasStatistics) throw new ScpiError(-221);
    const values = this.#run.peek(Infinity).map(Number);
    if (values.length < 2) return this.#answer(undefined, connection);
    const [first = 0] = values;
    const mean = first + values.reduce((sum, value) => sum + (value - first), 0) / values.length;
    const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
    const statistics: Record<string, number> = {
      MEAN: mean,
      SDEV: Math.sqrt(squares / (values.length - 1)),
      MIN: values.reduce((a, b) => Math.min(a, b)),
      MAX: values.reduce((a, b) => Math.max(a, b)),
    };
    return this.#answer(statistics[this.#settings.statistic], connection);
  }

  #answer(reading: Reading | undefined, connection: Connection): Answer {
    if (reading === undefined) connection.report(new ScpiError(-230));
    const value = reading ?? SCPI_NOT_A_NUMBER;
    if (this.#settings.format === "ASC") return typeof value === "string" ? value : nr3(value, 15);
    const bytes = Buffer.alloc(8);
    bytes.writeDoubleBE(Number(value));
    return definiteBlock(bytes);
  }
}
