import { ask } from "../findings.ts";
import { firstTrouble, type StandardDriver } from "./driver.ts";

const CONDITION = "STAT:QUES:COND?";
const LOCK_DURATION = "TBAS:LOCK?";

/** By the number of its bit in the Questionable register. */
const CONDITIONS: readonly [bit: number, trouble: string][] = [
  [1, "it is warming up"],
  [10, "its rubidium is unlocked"],
  [11, "one of its loops is unlocked"],
  [2, "it is not locked to GNSS"],
  [5, "it has not reached its best stability"],
  [13, "its frequency control is at its limit"],
];

export const fs740Driver: StandardDriver = {
  name: "srs-fs740",
  model: /^FS740$/i,
  lines: [{ baudRate: 115_200 }],
  identify: (scpi) => scpi.identify(),
  async look(scpi, earlier) {
    const { replies, detail } = await ask(scpi, "TBAS:STAT?", CONDITION);
    const [state = "", condition = ""] = replies;
    const bits = scpi.parseRegister(CONDITION, condition);
    const present = firstTrouble(
      ...CONDITIONS.map(([bit, trouble]): [boolean, string] => [((bits >> bit) & 1) > 0, trouble]),
      [!/^"?LOCK/i.test(state), "it is not locked to GNSS"],
    );
    if (present) return { detail, trouble: present };
    // Left out of the detail, which would otherwise be new at every look.
    const duration = await scpi.query(LOCK_DURATION);
    if (!/^\+?\d/.test(duration)) throw scpi.badReply(LOCK_DURATION, duration, "seconds");
    const durationS = Number(duration);
    const trouble = firstTrouble([
      durationS < (earlier?.durationS ?? 0),
      `its lock was lost, and is only ${durationS} s old`,
    ]);
    return { detail, trouble, durationS };
  },
};
