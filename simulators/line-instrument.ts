import { setTimeout as delay } from "node:timers/promises";
import type { SimulatedInstrument } from "./instrument.ts";
import { WorkQueue } from "./work-queue.ts";

/** Gives one text after another, until the next command comes. */
export type Stream = (signal: AbortSignal) => Promise<string>;

/** A text, terminator included. */
export type LineAnswer = string | Stream | undefined;

type Traits = Pick<SimulatedInstrument, "resultQuery" | "commandTerminator"> &
  Partial<Pick<SimulatedInstrument, "powerCycle" | "close">> & {
    /** Between the commands of one line. */
    separator?: string;
  };

/** So that a stream does not flood the link when gates take no time. */
const STREAM_PAUSE_MS = 2;

/** An instrument that answers each command as it comes, and keeps no output queue. */
export function lineInstrument(
  answer: (command: string, signal: AbortSignal) => Promise<LineAnswer> | LineAnswer,
  { separator, ...traits }: Traits,
): SimulatedInstrument {
  return {
    powerCycle: () => {},
    close: () => {},
    ...traits,
    open(client) {
      const work = new WorkQueue();
      const streaming = new WorkQueue();
      const send = (text: string, request: string): Promise<void> =>
        client.send({ bytes: Buffer.from(text), end: true, request });
      const perform = async (request: string, signal: AbortSignal): Promise<void> => {
        streaming.cancel();
        const reply = await answer(request, signal);
        if (typeof reply === "string") await send(reply, request);
        if (typeof reply !== "function") return;
        void streaming.add(async (stopped) => {
          for (;;) {
            await delay(STREAM_PAUSE_MS, undefined, { signal: stopped });
            await send(await reply(stopped), request);
          }
        });
      };
      const cancel = (): void => {
        work.cancel();
        streaming.cancel();
      };
      return {
        receive(message) {
          const line = message.toString("latin1");
          for (const command of separator ? line.split(separator) : [line]) {
            void work.add((signal) => perform(command.trim(), signal));
          }
        },
        settled: () => work.settled(),
        statusByte: () => 0,
        clear: cancel,
        close: cancel,
      };
    },
  };
}
