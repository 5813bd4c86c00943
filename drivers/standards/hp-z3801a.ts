import { ask } from "../findings.ts";
import { firstTrouble, type StandardDriver } from "./driver.ts";

const HOLDOVER = ":SYNC:HOLD:DUR?";
/** The length of the present or the last holdover, and whether it is the present one. */
const HOLDOVER_REPLY = /^(\+?[\d.]+(?:E[+-]?\d+)?), *\+?([01])$/i;

export const z3801aDriver: StandardDriver = {
  name: "hp-z3801a",
  model: /^(Z380\dA|58503[AB]?)$/i,
  // The Z3801A's, and the 58503's.
  lines: [{ baudRate: 19_200, dataBits: 7, parity: "odd" }, { baudRate: 9600 }],
  framing: { echo: true, prompt: /(scpi|E-\d+) ?> ?$/ },
  async identify(scpi) {
    const identity = await scpi.identify();
    // Stray characters in its input spoil the first command, which then gets only a prompt.
    return identity.model === "" ? scpi.identify() : identity;
  },
  async look(scpi, earlier) {
    const { replies, detail } = await ask(scpi, ":SYNC:STAT?", ":SYNC:FFOM?", HOLDOVER);
    const [state = "", merit = "", holdover = ""] = replies;
    const [, duration, inHoldover] = HOLDOVER_REPLY.exec(holdover) ?? [];
    if (duration === undefined) throw scpi.badReply(HOLDOVER, holdover, "seconds and a flag");
    const durationS = Number(duration);
    const trouble = firstTrouble(
      [inHoldover === "1", "it is in holdover"],
      [!/^LOCK/i.test(state), "it is not locked to GPS"],
      [!/^\+?0$/.test(merit), "its specification holds only at a figure of merit of 0"],
      [durationS !== (earlier?.durationS ?? durationS), "it has been in holdover"],
    );
    return { detail, trouble, durationS };
  },
};
