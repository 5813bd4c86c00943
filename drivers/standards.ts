import type { InstrumentIdentity } from "../src/result/evidence.ts";
import type { ResourceOptions } from "../src/visa/resource.ts";
import { ask } from "./findings.ts";
import type { DriverContext, LockStatus, Reference } from "./instrument.ts";
import { Scpi } from "./scpi.ts";

/** A frequency standard. Unlocked, warming up or in holdover, its accuracy does not hold. */
export interface StandardDriver {
  name: string;
  link: Pick<ResourceOptions, "line" | "framing">;
  model: RegExp;
  identify(scpi: Scpi): Promise<InstrumentIdentity>;
  queries: string[];
  isSound(replies: string[]): boolean;
}

/** Warming up, not locked to GPS, not at its best stability, rubidium or PLL unlocked. */
const FS740_DOUBTFUL_BITS = [1, 2, 5, 10, 11].reduce((mask, bit) => mask | (1 << bit), 0);

/** The loop is active, and there is no "no input". */
const [PRS10_DISCIPLINED, PRS10_PULSE_BITS] = [4, 4 | 128];

export const STANDARD_DRIVERS: readonly StandardDriver[] = [
  {
    name: "srs-fs740",
    link: { line: { baudRate: 115_200 } },
    model: /^FS740$/i,
    identify: (scpi) => scpi.identify(),
    queries: ["TBAS:STAT?", "STAT:QUES:COND?"],
    isSound: ([state = "", bits = ""]) =>
      /^LOCK/i.test(state) && /^\+?\d+$/.test(bits) && (Number(bits) & FS740_DOUBTFUL_BITS) === 0,
  },
  {
    name: "hp-z3801a",
    link: {
      line: { baudRate: 19_200, dataBits: 7, parity: "odd" },
      framing: { echo: true, prompt: /(scpi |E-\d+)> ?$/ },
    },
    model: /^(Z380\dA|58503[AB]?)$/i,
    identify: (scpi) => scpi.identify(),
    queries: [":SYNC:STAT?", ":SYNC:FFOM?"],
    // The specification holds only at a frequency figure of merit of 0.
    isSound: ([state = "", merit = ""]) => /^LOCK/i.test(state) && /^\+?0$/.test(merit),
  },
  {
    name: "srs-prs10",
    link: { framing: { writeTerminator: "\r", readTerminator: "\r" } },
    model: /^(PRS10|FS725)$/i,
    async identify(scpi) {
      // An empty line ends whatever its input buffer holds.
      await scpi.write("");
      const idn = await scpi.query("ID?");
      const [model = "", firmware = "", , serial = ""] = idn.split("_");
      return { idn, maker: "SRS", model, serial, firmware, options: [] };
    },
    queries: ["LO?", "PL?", "ST?"],
    // Set to follow a 1 pps input and not doing so, it is in holdover.
    isSound: ([isLocked, followsPulses, status = ""]) =>
      isLocked === "1" &&
      (followsPulses === "0" ||
        (Number(status.split(",")[4]) & PRS10_PULSE_BITS) === PRS10_DISCIPLINED),
  },
];

export async function connectStandard(
  driver: StandardDriver,
  context: DriverContext,
  signal: AbortSignal,
): Promise<Reference> {
  const scpi = new Scpi(context, signal);
  const identity = await driver.identify(scpi);
  if (!driver.model.test(identity.model))
    throw scpi.badReply("identity", identity.idn, driver.name);
  return {
    driver: driver.name,
    identity,
    ping: (pingSignal) => driver.identify(new Scpi(context, pingSignal)),
    async status(statusSignal): Promise<LockStatus> {
      const { replies, detail } = await ask(new Scpi(context, statusSignal), ...driver.queries);
      return { state: driver.isSound(replies) ? "locked" : "unlocked", detail };
    },
  };
}
