import type { SimulatedInstrument } from "./instrument.ts";
import { WorkQueue } from "./work-queue.ts";

/** An instrument that is not SCPI: each line in gives at most one text out, terminator included. */
export function lineInstrument(
  answer: (line: string, signal: AbortSignal) => Promise<string | undefined> | string | undefined,
  traits: Pick<SimulatedInstrument, "resultQuery" | "commandTerminator">,
): SimulatedInstrument {
  return {
    ...traits,
    open(client) {
      const work = new WorkQueue();
      return {
        receive(message) {
          const request = message.toString("latin1").trim();
          void work.add(async (signal) => {
            const text = await answer(request, signal);
            if (text !== undefined)
              await client.send({ bytes: Buffer.from(text), end: true, request });
          });
        },
        settled: () => work.settled(),
        statusByte: () => 0,
        clear: () => work.cancel(),
        close: () => work.cancel(),
      };
    },
    powerCycle: () => {},
    close: () => {},
  };
}
