import { SIMULATOR_MARK } from "../../../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "../../instrument.ts";
import type { Answer, Call, Command, Commands } from "../../scpi/command-tree.ts";
import { ScpiError } from "../../scpi/errors.ts";
import { choice, isWord, numeric, setting } from "../../scpi/parameters.ts";
import { SCPI_NOT_A_NUMBER } from "../../scpi/replies.ts";
import { simpleInstrument } from "../../scpi/simple-device.ts";
import { Status } from "../../scpi/status.ts";
import { Acquisition, type Pace } from "../acquisition.ts";
import { channelAndValues, FrontEnd } from "../front-end.ts";
import type { Reading } from "../signal-path.ts";
import { SimpleCounter, WAITING_FOR_SIGNAL } from "../simple-counter.ts";
import { decimal, formatResults } from "./formats.ts";
import { DEFAULTS, settingCommands } from "./settings.ts";

type Model = "CNT-90" | "CNT-91";

const [MEASURING, STOPPED] = [16, 256];
const TIMEOUT = 1024;
const SINGLE_SHOT_S = { "CNT-90": 100e-12, "CNT-91": 50e-12 };
const AVERAGING_FROM_S = 0.2;
const DIRECT_INPUTS = [1, 2].map((channel) => ({ channel, lowestHz: 0.001, highestHz: 300e6 }));
const INPUT_C = { channel: 3, lowestHz: 100e6, highestHz: 3e9 };
const ARRAY_SIZE = numeric({ min: 1, max: 32_000, default: 1 });
const FETCH_SIZE = numeric({ min: -10_000, max: 10_000, default: 1 });
const FETCH_LIMIT = numeric({ min: 4, max: 10_000, default: 10_000 });
const HERTZ = numeric({ min: 0, max: 20e9, default: 0, unit: "HZ", digits: 11 });
/** What an owner read on an open input. */
const IDLE_PEAK_V = -0.004;

/** With no reference it runs free, and no query shows it. */
export function pendulum(model: Model): (surroundings: Surroundings) => SimulatedInstrument {
  return (surroundings) => new Counter(model, surroundings).instrument();
}

class Counter {
  readonly #status = new Status();
  readonly #settings = { ...DEFAULTS };
  readonly #kept = { language: "NAT" };
  readonly #frontEnd = new FrontEnd(DIRECT_INPUTS.length);
  readonly #inputs: SimpleCounter;
  readonly #run: Acquisition;
  #fetched = 0;

  constructor(
    private readonly model: Model,
    private readonly surroundings: Surroundings,
  ) {
    const hasInputC = !surroundings.options?.includes("0");
    const ranges = hasInputC ? [...DIRECT_INPUTS, INPUT_C] : DIRECT_INPUTS;
    this.#inputs = new SimpleCounter(surroundings, ranges);
    this.#run = new Acquisition({
      capacity: 32_000,
      timeScale: surroundings.timeScale,
      onOverflow: () => {},
      onRunning: () => {},
    });
  }

  instrument(): SimulatedInstrument {
    const { operation } = this.#status;
    return simpleInstrument({
      identity: `PENDULUM, ${this.model}, ${SIMULATOR_MARK}, V1.14 28 Jun 2006`,
      resultQuery: /READ|FETC|MEAS/i,
      status: this.#status,
      commands: { ...this.#commands(), ...(this.model === "CNT-91" ? this.#cnt91Commands() : {}) },
      update: () => {
        this.#run.update();
        operation.setCondition(MEASURING, this.#run.isRunning);
        operation.setCondition(STOPPED, !this.#run.isRunning);
      },
      isBusy: () => this.#run.isRunning,
      whenIdle: (signal) => this.#run.waitFor(Infinity, signal),
      reset: () => this.#reset(),
      close: () => this.#run.stop(),
    });
  }

  #commands(): Commands {
    const read = (call: Call): Promise<Answer> => {
      this.#start();
      return this.#fetch(1, call);
    };
    return {
      ...this.#frontEnd.commands,
      ...settingCommands(this.#settings),
      "SYSTem:LANGuage": {
        ...setting(() => this.#kept, "language", choice("NATive", "COMPatible")),
        query: () => (this.#kept.language === "NAT" ? "NATIVE" : "COMPATIBLE"),
      },
      "CONFigure[:SCALar]:FREQuency": {
        runTakes: 3,
        run: ({ parameters }) => this.#configure(parameters),
      },
      "CONFigure:ARRay:FREQuency": {
        runTakes: 4,
        run: ({ parameters }) => this.#configureArray(parameters),
      },
      "MEASure[:SCALar]:FREQuency": {
        queryTakes: 3,
        query: (call) => {
          this.#configure(call.parameters);
          return read(call);
        },
      },
      "MEASure:ARRay:FREQuency": this.#measureArray(),
      "MEASure[:VOLT]:MAXimum": { queryTakes: 1, query: (call) => this.#peak(call) },
      "INITiate[:IMMediate]": {
        run: () => {
          if (this.#run.isRunning) throw new ScpiError(-213);
          this.#start();
        },
      },
      ABORt: { run: () => this.#run.stop() },
      "READ[:SCALar]": { query: read },
      "FETCh[:SCALar]": {
        query: (call) => (this.#settings.isContinuous ? read(call) : this.#fetch(1, call)),
      },
      "FETCh:ARRay": { queryTakes: 1, query: (call) => this.#fetchArray(call) },
    };
  }

  #cnt91Commands(): Commands {
    return {
      "MEASure:ARRay:FREQuency:BTBack": this.#measureArray(),
      "FORMat:SMAX": setting(() => this.#settings, "mostFetched", FETCH_LIMIT),
    };
  }

  #measureArray(): Command {
    return {
      queryTakes: 4,
      query: (call) => {
        this.#configureArray(call.parameters);
        this.#start();
        return this.#fetch(this.#settings.count, call);
      },
    };
  }

  #reset(): void {
    this.#run.clear();
    this.#frontEnd.reset();
    Object.assign(this.#settings, DEFAULTS);
  }

  /** It resets every setting, the reference and the impedance included. */
  #configure(parameters: readonly string[]): void {
    const { channel = 1, values } = channelAndValues(parameters);
    const [expectedHz] = values.map((text) => HERTZ.parse(text));
    if (!this.#inputs.hasInput(channel)) throw new ScpiError(-241);
    if (expectedHz) this.surroundings.transmitter.expect(expectedHz);
    this.#reset();
    this.#settings.channel = channel;
  }

  #configureArray([size, ...parameters]: readonly string[]): void {
    const count = ARRAY_SIZE.parse(size?.replace(/^\((.*)\)$/, "$1"));
    this.#configure(parameters);
    this.#settings.count = count;
  }

  #start(): void {
    this.surroundings.transmitter.catchUp(this.surroundings.timeScale);
    this.#fetched = 0;
    this.#run.start(this.#settings.count, () => this.#pace());
  }

  #pace(): Pace {
    const { channel, gateS, source, hasTimeout, timeoutS } = this.#settings;
    const gain = gateS < AVERAGING_FROM_S ? 1 : Math.sqrt(Math.min(1000, Math.max(6, 800 / gateS)));
    const pace = this.#inputs.pace({
      channel,
      gateS,
      noiseS: SINGLE_SHOT_S[this.model] / gain,
      isLocked: this.surroundings.reference.present && source !== "INT",
      // Not miscounted at 1 MΩ, since :MEAS? gives no chance to change that.
      isFiltered: this.#frontEnd.settings(channel)?.hasFilter,
    });
    if (pace) return pace;
    // An owner's CNT-90 never answered, even with the timeout on.
    if (!hasTimeout || this.model === "CNT-90") return WAITING_FOR_SIGNAL;
    const read = (): Reading => {
      this.#status.questionable.latch(TIMEOUT);
      return this.#kept.language === "NAT" ? "" : SCPI_NOT_A_NUMBER;
    };
    return { durationS: timeoutS, read };
  }

  async #fetchArray(call: Call): Promise<Answer> {
    const [size = ""] = call.parameters;
    if (!isWord(size, "MAXimum")) return this.#fetch(FETCH_SIZE.parse(call.parameters[0]), call);
    if (this.model !== "CNT-91") throw new ScpiError(-224);
    const fresh = Math.min(this.#run.stored - this.#fetched, this.#settings.mostFetched);
    if (fresh <= 0) throw new ScpiError(-230);
    return this.#take(fresh);
  }

  async #fetch(count: number, { signal }: Call): Promise<Answer> {
    await this.#run.waitFor(Infinity, signal);
    if (this.#run.stored === 0) throw new ScpiError(-230);
    if (count === 0) throw new ScpiError(-222);
    // A negative count asks for the last ones.
    if (count < 0) this.#fetched = Math.max(0, this.#run.stored + count);
    return this.#take(Math.abs(count));
  }

  /** After the last result it starts again at the first. */
  #take(count: number): Answer {
    const readings = this.#run.peek(Infinity);
    const results = Array.from({ length: count }, () => {
      const index = this.#fetched++ % readings.length;
      return { reading: readings[index] ?? "", timeS: index * this.#settings.gateS };
    });
    return formatResults(results, this.#settings);
  }

  #peak({ parameters }: Call): string {
    const { channel = 1 } = channelAndValues(parameters);
    this.#reset();
    const hasSignal = this.#inputs.hasSignal({ channel, gateS: 1, noiseS: 0, isLocked: false });
    return decimal(hasSignal ? this.surroundings.transmitter.peakV : IDLE_PEAK_V);
  }
}
