import { setTimeout as delay } from "node:timers/promises";
import { SIMULATOR_MARK } from "../../../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "../../instrument.ts";
import { SimpleCounter } from "../simple-counter.ts";
import { HP_53132A, inputRanges, noiseS, USUAL_OPTIONS } from "./specification.ts";

const GATE_S = 0.1;
const PAUSE_MS = 2;
const IDLE_PAUSE_MS = 100;
const MARK_LINE = `ID: ${SIMULATOR_MARK}\r\n`;

/**
 * The printer output, at a 100 ms gate on the input that has the signal. With no signal it prints
 * no reading. A labelled line, as statistics have, carries our mark.
 */
export function hpTalkOnly(surroundings: Surroundings): SimulatedInstrument {
  const counter = new SimpleCounter(surroundings, inputRanges(HP_53132A, USUAL_OPTIONS));
  const nextLines = async (signal: AbortSignal): Promise<string> => {
    await delay(PAUSE_MS, undefined, { signal });
    const count = {
      channel: surroundings.input ?? (surroundings.transmitter.frequencyHz > 225e6 ? 3 : 1),
      gateS: GATE_S,
      noiseS: noiseS(HP_53132A, GATE_S),
      isLocked: surroundings.reference.present,
    };
    const reading = await counter.count(count, signal);
    if (reading === undefined) return delay(IDLE_PAUSE_MS, MARK_LINE, { signal });
    return `${typeof reading === "string" ? reading : printed(reading)}\r\n${MARK_LINE}`;
  };
  return {
    resultQuery: /^$/,
    open(client) {
      const stopping = new AbortController();
      const talk = async (): Promise<void> => {
        for (;;) {
          const bytes = Buffer.from(await nextLines(stopping.signal));
          await client.send({ bytes, end: true, request: "" });
        }
      };
      // It ends only by being stopped.
      talk().catch(() => {});
      const deaf = (): void => {};
      return {
        receive: deaf,
        clear: deaf,
        settled: async () => {},
        statusByte: () => 0,
        close: () => stopping.abort(),
      };
    },
    powerCycle: () => {},
    close: () => {},
  };
}

/** `156.800,700,012 MHz`. */
function printed(hz: number): string {
  return `${(hz / 1e6).toFixed(9).replace(/\d{3}(?=\d)(?<=\.\d+)/g, "$&,")} MHz`;
}
