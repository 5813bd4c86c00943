import { remark } from "../../src/common/language.ts";
import { parseReading } from "../../src/judge/scaled.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { formatFrequency } from "../../src/quantity/format.ts";
import { fault, type Look } from "../findings.ts";
import type { DriverContext, Measurement, MeterEvent } from "../instrument.ts";
import { quote, Scpi } from "../scpi.ts";
import { unlessSilent } from "../silence.ts";
import { steppedMeasurement } from "../stepped-measurement.ts";
import type { CounterDialect, CounterInput, CounterReading, CounterSetup } from "./dialect.ts";

interface Plan {
  input: CounterInput;
  setup: CounterSetup;
  readings: number;
}

const STOP_TIMEOUT_MS = 1000;
/** How near to a power of 1000 times the expected frequency a reading in the wrong unit comes. */
const UNIT_SLIP_DECADES = 0.01;

export function polledMeasurement(
  context: DriverContext,
  dialect: CounterDialect,
  { input, setup, readings }: Plan,
): Measurement {
  const series = new Series(dialect, setup);
  const gateMs = setup.gateS.toNumber() * 1000;
  const measurement = steppedMeasurement(context, {
    settings: {
      method: "counter",
      input: setup.channel,
      gateS: setup.gateS.toFixed(),
      deadTime: true,
    },
    errorTerms: dialect.errorTerms(setup),
    maxInputW: input.maxInputW === undefined ? undefined : new Decimal(input.maxInputW),
    readings,
    configure: (scpi) => series.configure(scpi),
    begin: async (scpi) => [
      ...rangeWarnings(input, setup),
      ...(await series.begin(scpi.allowing(2 * gateMs))),
    ],
    read: (scpi) => series.read(scpi.allowing(gateMs)),
    look: (scpi) => series.look(scpi),
  });
  const stop = (): Promise<void> =>
    series.stop(new Scpi({ ...context, timeoutMs: STOP_TIMEOUT_MS }));
  return { ...measurement, stop };
}

/** What must be remembered from one step of a measurement to the next. */
class Series {
  private setUpFindings: MeterEvent[] = [];
  private isAfterReading = false;
  private isReadingOwed = false;
  /** Shows that the last request brought no frequency. The next look says why. */
  private missing?: string;

  constructor(
    private readonly dialect: CounterDialect,
    private readonly setup: CounterSetup,
  ) {}

  async configure(scpi: Scpi): Promise<void> {
    this.setUpFindings = await this.dialect.configure(scpi, this.setup);
  }

  async begin(scpi: Scpi): Promise<MeterEvent[]> {
    const hasSignal = (await this.dialect.awaitSignal?.(scpi)) ?? true;
    return hasSignal ? [] : [fault("no-signal", "it is not counting")];
  }

  /** With no signal these counters give an invalid reading, or none at all. */
  async read(scpi: Scpi): Promise<MeterEvent[]> {
    this.isAfterReading = true;
    this.isReadingOwed = true;
    const reading = await unlessSilent(this.dialect.read(scpi, this.setup));
    if (!reading) {
      this.missing = "no reading came in time";
      return [];
    }
    this.isReadingOwed = false;
    const { text, hz } = reading;
    const batch = { texts: [text], hz: hz === undefined ? undefined : [hz] };
    if (!parseReading(hz ?? text)) this.missing = `it read ${quote(text)}`;
    const doubt = this.missing ? undefined : (reading.fault ?? unitSlip(reading, this.setup));
    return [{ kind: "readings", batch }, ...(doubt ? [doubt] : [])];
  }

  async look(scpi: Scpi): Promise<Look> {
    const { lock, events } = await this.dialect.look(scpi, this.setup, this.isAfterReading);
    // A counter that has lost its reference stops reading too, and the signal is not to blame.
    const silence = this.missing && lock.state !== "unlocked" && fault("no-signal", this.missing);
    const found = [...this.setUpFindings.splice(0), ...(silence ? [silence] : []), ...events];
    this.missing = undefined;
    this.isAfterReading = false;
    this.isReadingOwed = false;
    return { lock, events: found };
  }

  /** A query that waits for its reading holds the bus, even for the next user, until device clear. */
  async stop(scpi: Scpi): Promise<void> {
    if (!this.isReadingOwed) return;
    this.isReadingOwed = false;
    // A link that cannot carry this has already failed the measurement.
    await scpi.clear().catch(() => {});
  }
}

function rangeWarnings(
  { channel, surelyUpToHz }: CounterInput,
  { frequencyHz }: CounterSetup,
): MeterEvent[] {
  if (surelyUpToHz === undefined || frequencyHz.lte(surelyUpToHz)) return [];
  const warning = remark("input-range-unchecked", {
    en: `Above ${formatFrequency(surelyUpToHz)}, the range of input ${channel} depends on an option that the counter does not report. Check its label.`,
    ru: `Выше ${formatFrequency(surelyUpToHz, "ru")} диапазон входа ${channel} зависит от опции, о которой частотомер не сообщает. Сверьтесь с маркировкой входа.`,
  });
  return [{ kind: "warning", warning }];
}

/** No transmitter is off by a factor of 1000, so such a reading must not fail one. */
function unitSlip(
  { text, hz = text }: CounterReading,
  { frequencyHz }: CounterSetup,
): MeterEvent | undefined {
  const decades = Math.log10(Number(hz) / frequencyHz.toNumber());
  const slipDecades = 3 * Math.round(decades / 3);
  if (slipDecades === 0 || Math.abs(decades - slipDecades) > UNIT_SLIP_DECADES) return undefined;
  const reason = remark("suspect-readings", {
    en: `The reading ${quote(text)} is 1e${slipDecades} times the expected frequency. Check its unit and its decimal sign.`,
    ru: `Отсчёт ${quote(text)} равен ожидаемой частоте, умноженной на 1e${slipDecades}. Проверьте единицу измерения и десятичный знак.`,
  });
  return { kind: "fault", reason };
}
