import { parseQuantity } from "../../src/quantity/parse.ts";
import { InstrumentError } from "../../src/visa/resource.ts";
import type { Counter, DriverContext } from "../instrument.ts";
import { Scpi } from "../scpi.ts";
import { polledCounter } from "./counter.ts";
import { hpErrorTerms, hpInputs } from "./hp-53131.ts";

export const TALK_ONLY_DRIVER = "hp-53132a-talk-only";

const MAX_LABEL_LINES = 10;
const LONGEST_USUAL_GATE_MS = 10_000;

/** Lines with a label are statistics. */
async function nextReading(scpi: Scpi): Promise<{ text: string; hz: string }> {
  for (let count = 0; count < MAX_LABEL_LINES; count += 1) {
    const text = await scpi.read();
    if (text !== "" && !text.includes(":")) return { text, hz: toHz(text) };
  }
  throw scpi.error("bad-reply", undefined, "the counter prints statistics only; turn them off");
}

function toHz(text: string): string {
  try {
    return /Hz$/.test(text) ? parseQuantity(text.replaceAll(",", ""), "frequency").toFixed() : "";
  } catch {
    return "";
  }
}

/** The printer output of a 53131A or 53132A. It takes no command, so its panel sets everything. */
export async function connectTalkOnly(
  context: DriverContext,
  signal: AbortSignal,
): Promise<Counter> {
  const listener = new Scpi(context, signal).allowing(LONGEST_USUAL_GATE_MS);
  const heard = [await listener.read(), await listener.read(), await listener.read()];
  const identity = {
    idn: heard.join(" | "),
    maker: "HP",
    model: "53131A/53132A",
    serial: "",
    firmware: "",
    options: [],
  };
  const counter = polledCounter(context, TALK_ONLY_DRIVER, identity, {
    inputs: hpInputs("53131A", true),
    errorTerms: (setup) => hpErrorTerms("53131A", setup),
    configure: async () => {},
    // The first line may be torn, and the next gate may have opened before the keying.
    async begin(scpi) {
      await scpi.clear();
      await nextReading(scpi);
      await nextReading(scpi);
      return [];
    },
    read: nextReading,
    look: async () => ({ lock: { state: "unknown", detail: "it takes no query" }, events: [] }),
  });
  return {
    ...counter,
    plan(request) {
      if (request.gateS !== "auto") return counter.plan(request);
      const cause = "a talk-only counter cannot be set: state the gate of its panel in the profile";
      throw new InstrumentError("unsupported", context.resource.address, undefined, cause);
    },
  };
}
