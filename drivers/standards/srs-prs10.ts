import { ask } from "../findings.ts";
import { firstTrouble, type StandardDriver } from "./driver.ts";

const STATUS = "ST?";
/** In the fourth value: lock control off or disabled, and the tuning voltage high or low. */
const LOOP_BITS = 0b1111;
/** The fifth value, when the 1 pps loop is active and has no complaint. */
const DISCIPLINED = 4;
/** In the sixth value. */
const RESET_BIT = 128;

export const prs10Driver: StandardDriver = {
  name: "srs-prs10",
  model: /^(PRS10|FS725)$/i,
  lines: [{ baudRate: 9600 }],
  framing: { writeTerminator: "\r", readTerminator: "\r" },
  async identify(scpi) {
    // An empty line ends whatever its input buffer holds.
    await scpi.write("");
    const idn = await scpi.query("ID?");
    const [model = "", firmware = "", , serial = ""] = idn.split("_");
    return { idn, maker: "SRS", model, serial, firmware, options: [] };
  },
  async look(scpi, earlier) {
    // Its flags stay set until they are read, so the first reply may tell of its warm-up long ago.
    if (!earlier) await scpi.query(STATUS);
    const { replies, detail } = await ask(scpi, "LO?", "PL?", STATUS);
    const [isLocked, followsPulses, status = ""] = replies;
    if (!/^\d+(, *\d+){5}$/.test(status)) throw scpi.badReply(STATUS, status, "six numbers");
    const values = status.split(",").map(Number);
    const [loop = 0, pulses = 0, system = 0] = values.slice(3);
    const trouble = firstTrouble(
      [isLocked !== "1" || (loop & LOOP_BITS) !== 0, "its rubidium loop is not locked"],
      [values.slice(0, 3).some((flags) => flags !== 0), "it is warming up, or has a fault"],
      [(system & RESET_BIT) !== 0, "it has restarted"],
      [
        followsPulses !== "0" && pulses !== DISCIPLINED,
        "it is set to follow 1 pps and is not doing so; on a free-running unit, send it PL 0",
      ],
    );
    return { detail, trouble };
  },
};
