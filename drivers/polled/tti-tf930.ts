import { Decimal } from "../../src/quantity/decimal.ts";
import { errorTerm, fault, type Look, sendEach } from "../findings.ts";
import type { MeterDriver } from "../instrument.ts";
import type { Scpi } from "../scpi.ts";
import { type CounterSetup, polledCounter } from "./counter.ts";

const GATES_S = ["0.3", "1", "10", "100"].map((gateS) => new Decimal(gateS));
/** Eight digits in 2 s, taken as two counts of the last one at its coarsest. */
const RESOLUTION_S = "2e-7";
const RESOLUTION = { en: "counter resolution", ru: "разрешение частотомера" };
const [EXTERNAL_BIT, ERROR_BIT, COUNTING_BIT] = [1, 2, 4];

async function status(scpi: Scpi): Promise<{ bits: number; detail: string }> {
  const reply = await scpi.query("S?");
  if (!/^\d\d$/.test(reply)) throw scpi.badReply("S?", reply, "two digits");
  return { bits: Number(reply[0]), detail: `S? ${reply}` };
}

async function look(scpi: Scpi, { referenceHz }: CounterSetup): Promise<Look> {
  const { bits, detail } = await status(scpi);
  const events = bits & ERROR_BIT ? [fault("instrument-fault", detail)] : [];
  if (!referenceHz) return { lock: { state: "unknown", detail }, events };
  return { lock: { state: bits & EXTERNAL_BIT ? "locked" : "unlocked", detail }, events };
}

export const ttiDriver: MeterDriver = {
  name: "tti-tf930",
  role: "counter",
  model: /^TF9[36]0$/i,
  line: { baudRate: 115_200, flowControl: "xon-xoff" },
  connect: async (context, identity) =>
    polledCounter(context, ttiDriver.name, identity, {
      inputs: [
        { channel: 1, highestHz: "125e6" },
        { channel: 2, highestHz: "3e9" },
      ],
      gatesS: GATES_S,
      errorTerms: ({ frequencyHz, gateS }) => [
        errorTerm(RESOLUTION, frequencyHz.times(RESOLUTION_S).div(gateS), false),
      ],
      async configure(scpi, { channel, gateS }) {
        const gate = `M${GATES_S.findIndex((offered) => offered.eq(gateS)) + 1}`;
        // Reading the status clears an earlier user's error.
        await status(scpi);
        await sendEach(scpi, channel === 1 ? ["F2", "AC", "Z5", "A1", gate] : ["F3", gate]);
      },
      async read(scpi) {
        // The result is a rolling average; a restart keeps it clear of the one before.
        await scpi.write("R");
        const text = await scpi.query("N?");
        const { bits } = await status(scpi);
        const [, hz = ""] = /^([\d.]+e[+-]\d) ?Hz$/i.exec(text) ?? [];
        return { text, hz: bits & COUNTING_BIT ? hz : "" };
      },
      look,
    }),
};
