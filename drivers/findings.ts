import { type Phrase, remark } from "../src/common/language.ts";
import type { Decimal } from "../src/quantity/decimal.ts";
import { roundError } from "../src/quantity/format.ts";
import type { ErrorTerm } from "../src/result/evidence.ts";
import type { LockStatus, MeterEvent } from "./instrument.ts";
import { type QueuedError, quote, type Scpi } from "./scpi.ts";

const FAULTS = {
  "no-signal": {
    en: "The instrument found no signal: check the cable and that the transmitter is keyed",
    ru: "Прибор не обнаружил сигнал: проверьте кабель и включение передатчика",
  },
  overload: {
    en: "The input was overloaded: add attenuation",
    ru: "Вход прибора перегружен: увеличьте ослабление",
  },
  "instrument-fault": {
    en: "The instrument reported a fault",
    ru: "Прибор сообщил о неисправности",
  },
} satisfies Record<string, Phrase>;

/** What one look at an instrument's status shows. */
export interface Look {
  lock: LockStatus;
  events: MeterEvent[];
}

export function fault(code: keyof typeof FAULTS, evidence: string): MeterEvent {
  const { en, ru } = FAULTS[code];
  return {
    kind: "fault",
    reason: remark(code, { en: `${en} (${evidence}).`, ru: `${ru} (${evidence}).` }),
  };
}

export function errorTerm(name: Phrase, hz: Decimal, isConfirmed: boolean): ErrorTerm {
  const term = { name: name.en, nameRu: name.ru, hz: roundError(hz, 3).toFixed() };
  return isConfirmed ? term : { ...term, unconfirmed: true };
}

export async function queuedErrors(scpi: Scpi): Promise<QueuedError[]> {
  const errors = [];
  for await (const error of scpi.drainErrors()) errors.push(error);
  return errors;
}

export function errorFaults(errors: readonly QueuedError[]): MeterEvent[] {
  return errors.map(({ reply }) => fault("instrument-fault", `SYST:ERR? ${quote(reply)}`));
}

/** Asks one query at a time, and gives the replies with a record of them. */
export async function ask(
  scpi: Scpi,
  ...queries: string[]
): Promise<{ replies: string[]; detail: string }> {
  const replies: string[] = [];
  for (const query of queries) replies.push(await scpi.query(query));
  return {
    replies,
    detail: queries.map((query, index) => `${query} ${replies[index]}`).join("; "),
  };
}

/** One message a command, which even the plainest parser takes. */
export async function sendEach(scpi: Scpi, commands: readonly string[]): Promise<void> {
  for (const command of commands) await scpi.write(command);
}
