import { remark } from "../../src/common/language.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { formatDuration } from "../../src/quantity/format.ts";
import { unitFactor } from "../../src/quantity/units.ts";
import { InstrumentError } from "../../src/visa/resource.ts";
import type { Counter, DriverContext, MeterEvent } from "../instrument.ts";
import { quote, Scpi } from "../scpi.ts";
import { unlessSilent } from "../silence.ts";
import { polledCounter } from "./counter.ts";
import type { CounterReading, CounterSetup } from "./dialect.ts";
import { hpErrorTerms, hpInputs } from "./hp-53131.ts";

export const TALK_ONLY_DRIVER = "hp-53132a-talk-only";

const MAX_LABEL_LINES = 10;
const SAMPLE_LINES = 3;
/** Commas group the digits, and asterisks stand for those that are not resolved. */
const LINE = /^(?<whole>\d[\d,]*)(?:\.(?<decimals>[\d,]*)[*,]*)?\s*(?<unit>[kMG]?Hz)$/;

/** Lines with a label are statistics. */
async function nextLine(scpi: Scpi): Promise<string> {
  for (let count = 0; count < MAX_LABEL_LINES; count += 1) {
    const text = await scpi.read();
    if (text !== "" && !text.includes(":")) return text;
  }
  const cause = "the counter prints no readings; check the signal, and turn its statistics off";
  throw scpi.error("bad-reply", undefined, cause);
}

async function read(scpi: Scpi, setup: CounterSetup): Promise<CounterReading> {
  const text = await nextLine(scpi);
  const { whole, decimals = "", unit = "" } = LINE.exec(text)?.groups ?? {};
  const factor = unitFactor(unit, "frequency");
  if (whole === undefined || factor === undefined) return { text, hz: "" };
  const lastDigitHz = new Decimal(`1e-${decimals.replaceAll(",", "").length}`).times(factor);
  const hz = lastDigitHz.times(`${whole}${decimals}`.replaceAll(",", "")).toFixed();
  return { text, hz, fault: coarseReadingFault(text, lastDigitHz, setup) };
}

/** The gate is the user's word. The number of digits shows when the panel's is much shorter. */
function coarseReadingFault(
  text: string,
  lastDigitHz: Decimal,
  setup: CounterSetup,
): MeterEvent | undefined {
  const errorHz = Decimal.sum(...hpErrorTerms("53131A", setup).map(({ hz }) => hz));
  if (lastDigitHz.div(2).lte(errorHz)) return undefined;
  const reason = remark("error-unknown", {
    en: `The reading ${quote(text)} has too few digits for a gate of ${formatDuration(setup.gateS)}. Set that gate on the counter's panel.`,
    ru: `В отсчёте ${quote(text)} слишком мало разрядов для времени счёта ${formatDuration(setup.gateS, "ru")}. Установите это время на панели частотомера.`,
  });
  return { kind: "fault", reason };
}

/** The first line may be torn, and the next gate may have opened before the keying. */
async function skipStaleLines(scpi: Scpi): Promise<boolean> {
  await scpi.clear();
  return (await unlessSilent(nextLine(scpi).then(() => nextLine(scpi)))) !== undefined;
}

/** All the identity that it has. Until the transmitter is keyed it may print nothing. */
async function sampleLines(scpi: Scpi): Promise<string[]> {
  const lines: string[] = [];
  while (lines.length < SAMPLE_LINES) {
    const line = await unlessSilent(scpi.read());
    if (line === undefined) break;
    lines.push(line);
  }
  return lines;
}

/** The printer output of a 53131A or 53132A. It takes no command, so its panel sets everything. */
export async function connectTalkOnly(
  context: DriverContext,
  signal: AbortSignal,
): Promise<Counter> {
  const identity = {
    idn: (await sampleLines(new Scpi(context, signal))).join(" | "),
    maker: "HP",
    model: "53131A/53132A",
    serial: "",
    firmware: "",
    options: [],
  };
  const counter = polledCounter(context, TALK_ONLY_DRIVER, identity, {
    inputs: hpInputs("53131A", true),
    errorTerms: (setup) => hpErrorTerms("53131A", setup),
    configure: async () => [],
    awaitSignal: skipStaleLines,
    read,
    look: async () => ({ lock: { state: "unknown", detail: "it takes no query" }, events: [] }),
  });
  return {
    ...counter,
    plan(request) {
      if (request.gateS !== "auto" || request.allowedErrorHz === null) return counter.plan(request);
      const cause =
        'a talk-only counter cannot be set: state the gate of its panel in the profile, and "lock: attested" in the bench file';
      throw new InstrumentError("unsupported", context.resource.address, undefined, cause);
    },
  };
}
