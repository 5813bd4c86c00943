import type { Decimal } from "../../src/quantity/decimal.ts";
import type { ErrorTerm, MeasurementSettings } from "../../src/result/evidence.ts";
import type { DriverContext, LockStatus, Measurement, MeterEvent } from "../instrument.ts";
import { Scpi } from "../scpi.ts";
import { Acquisition, burstSize } from "./acquisition.ts";
import { DIRECT_INPUT_MAX_W, MICROWAVE_INPUT_MAX_W } from "./models.ts";
import type { Setup } from "./setup.ts";
import { StatusWatch } from "./status.ts";

const CHECK_REFERENCE = "SENS:ROSC:EXT:CHEC ONCE";
const STOP_TIMEOUT_MS = 1000;

export class CounterMeasurement implements Measurement {
  readonly settings: MeasurementSettings;
  readonly errorTerms: readonly ErrorTerm[];
  readonly maxInputW: Decimal;
  private status: StatusWatch;
  private acquisition: Acquisition | undefined;
  private stopping = Promise.resolve();

  constructor(
    private readonly context: DriverContext,
    private readonly setup: Setup,
  ) {
    const { input, gateS, errorTerms } = setup;
    // The counter stays in its AUTO mode, which re-arms between gates: in the gap-free mode, which
    // only the 53230A has, the first reading is biased.
    this.settings = {
      method: "counter",
      input: input.channel,
      gateS: gateS.toFixed(),
      deadTime: true,
    };
    this.errorTerms = errorTerms;
    this.maxInputW = input.microwave ? MICROWAVE_INPUT_MAX_W : DIRECT_INPUT_MAX_W;
    this.status = new StatusWatch(setup);
  }

  async prepare(signal: AbortSignal): Promise<LockStatus> {
    const scpi = new Scpi(this.context, signal);
    this.status = new StatusWatch(this.setup);
    await scpi.write("*RST", "*CLS", ...referenceCommands(this.setup));
    await scpi.write(...measurementCommands(this.setup));
    await this.status.begin(scpi);
    if (this.setup.reference !== null) await scpi.write(CHECK_REFERENCE);
    return this.status.look(scpi);
  }

  async *acquire(signal: AbortSignal): AsyncGenerator<MeterEvent> {
    this.acquisition = new Acquisition(new Scpi(this.context, signal), this.setup, this.status);
    try {
      yield* this.acquisition.run();
    } finally {
      await this.stop();
    }
  }

  async conclude(signal: AbortSignal): Promise<{ lock: LockStatus; events: MeterEvent[] }> {
    const scpi = new Scpi(this.context, signal);
    if (this.setup.reference !== null) await scpi.write(CHECK_REFERENCE);
    const lock = await this.status.look(scpi);
    return { lock, events: this.status.takeFaults() };
  }

  // `*RST` ends a measurement, and keeps the reference, the latched status and the error queue.
  stop(): Promise<void> {
    if (this.acquisition?.unfinished) {
      this.acquisition.unfinished = false;
      const scpi = new Scpi({ ...this.context, timeoutMs: STOP_TIMEOUT_MS });
      // A link that cannot carry this has already failed the measurement.
      this.stopping = scpi.write("*RST", ...impedanceCommands(this.setup)).catch(() => {});
    }
    return this.stopping;
  }
}

function referenceCommands({ reference }: Setup): string[] {
  if (reference === null) return ["SENS:ROSC:SOUR INT"];
  return [`SENS:ROSC:EXT:FREQ ${reference}`, "SENS:ROSC:SOUR EXT"];
}

// `CONF` resets the gate and the count, so it comes first.
function measurementCommands(setup: Setup): string[] {
  return [
    `CONF:FREQ ${setup.frequencyHz.toFixed()},DEF,(@${setup.input.channel})`,
    ...impedanceCommands(setup),
    "SENS:FREQ:GATE:SOUR TIME",
    `SENS:FREQ:GATE:TIME ${setup.gateS.toFixed()}`,
    `SYST:TIM ${setup.readingTimeoutS.toFixed()}`,
    `SAMP:COUN ${burstSize(setup.readings)}`,
    "FORM:DATA ASC,15",
  ];
}

function impedanceCommands({ input }: Setup): string[] {
  return input.microwave ? [] : [`INP${input.channel}:IMP 50`];
}
