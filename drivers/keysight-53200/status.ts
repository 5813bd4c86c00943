import { type Phrase, remark } from "../../src/common/language.ts";
import type { ReasonCode } from "../../src/result/evidence.ts";
import type { LockStatus, MeterEvent } from "../instrument.ts";
import { type QueuedError, quote, type Scpi } from "../scpi.ts";
import type { Setup } from "./setup.ts";

const CONDITION = "STAT:QUES:COND?";
const EVENT = "STAT:QUES:EVEN?";
const SOURCE = "SENS:ROSC:SOUR?";

const OVERLOAD_BIT = 1 << 0;
const TIMEBASE_BIT = 1 << 10;
const MEMORY_OVERFLOW_BIT = 1 << 14;

/** Sources disagree on the number, so the text counts too. */
const TIMEBASE_ERRORS = [580, 2009];
const OVERLOAD_ERRORS = [301, 315];
const NO_SIGNAL_ERRORS = [316, 321];

const FAULTS = {
  overload: {
    code: "overload",
    en: "The counter's input was overloaded: add attenuation",
    ru: "Вход частотомера перегружен: увеличьте ослабление",
  },
  noSignal: {
    code: "no-signal",
    en: "The counter found no signal: check the cable and that the transmitter is keyed",
    ru: "Частотомер не обнаружил сигнал: проверьте кабель и включение передатчика",
  },
  overflow: {
    code: "instrument-fault",
    en: "The counter's memory overflowed, and readings were lost",
    ru: "Память частотомера переполнилась, часть отсчётов потеряна",
  },
  error: {
    code: "instrument-fault",
    en: "The counter reported an error",
    ru: "Частотомер сообщил об ошибке",
  },
} satisfies Record<string, Phrase & { code: ReasonCode }>;

type Fault = keyof typeof FAULTS;

interface Snapshot {
  /** The Questionable register, live and latched together. */
  bits: number;
  external: boolean;
  relayOpen: boolean;
  errorReply: string;
  detail: string;
}

/** Reading the counter's status clears it, so all that was ever seen is remembered here. */
export class StatusWatch {
  private lastDetail = "";
  private unlockDetail: string | undefined;
  /** A look failed, and may have taken a latched bit with it. */
  private missedALook = false;
  /** The first evidence of each fault. */
  private readonly faults = new Map<Fault, string>();
  private readonly reported = new Set<Fault>();

  constructor(private readonly setup: Setup) {}

  get lock(): LockStatus {
    if (this.unlockDetail !== undefined) return { state: "unlocked", detail: this.unlockDetail };
    if (this.missedALook) return { state: "unknown", detail: "a status query failed" };
    return { state: this.setup.reference === null ? "unknown" : "locked", detail: this.lastDetail };
  }

  /** No further reading could give a verdict. A gap in the signal is judged from the readings. */
  get spoiled(): boolean {
    const faults = [...this.faults.keys()];
    return this.unlockDetail !== undefined || faults.some((fault) => fault !== "noSignal");
  }

  /** Empties what was latched before and during set-up. Throws if a setting was refused. */
  async begin(scpi: Scpi): Promise<void> {
    const { relayOpen, errorReply } = await this.snapshot(scpi);
    for await (const error of scpi.drainErrors(errorReply)) this.noteError(error);
    const refusal = this.faults.get("error");
    if (refusal) throw scpi.error("rejected", undefined, `the set-up was refused: ${refusal}`);
    // It stays open after an earlier overload, and opens again if that has not gone.
    if (relayOpen) await scpi.write(`INP${this.setup.input.channel}:PROT:CLE`);
  }

  async look(scpi: Scpi): Promise<LockStatus> {
    try {
      const snapshot = await this.snapshot(scpi);
      this.noteSnapshot(snapshot);
      for await (const error of scpi.drainErrors(snapshot.errorReply)) this.noteError(error);
      return this.lock;
    } catch (error) {
      this.missedALook = true;
      throw error;
    }
  }

  noteFault(fault: Fault, evidence: string): void {
    if (!this.faults.has(fault)) this.faults.set(fault, evidence);
  }

  /** Each fault is given out once. */
  takeFaults(): MeterEvent[] {
    const fresh = [...this.faults].filter(([fault]) => !this.reported.has(fault));
    for (const [fault] of fresh) this.reported.add(fault);
    return fresh.map(([fault, evidence]) => {
      const { code, en, ru } = FAULTS[fault];
      const reason = remark(code, { en: `${en} (${evidence}).`, ru: `${ru} (${evidence}).` });
      return { kind: "fault", reason };
    });
  }

  private async snapshot(scpi: Scpi): Promise<Snapshot> {
    const { channel, microwave } = this.setup.input;
    const relayQuery = `INP${channel}:PROT?`;
    const queries = [CONDITION, EVENT, SOURCE, ...(microwave ? [] : [relayQuery]), "SYST:ERR?"];
    const replies = await scpi.queryEach(queries);
    const errorReply = replies.pop() ?? "";
    const [condition = "", event = "", source = "", relay = "0"] = replies;
    if (!/^"?(INT|EXT)(ERNAL)?"?$/i.test(source)) throw scpi.badReply(SOURCE, source, "INT or EXT");
    return {
      bits: scpi.parseRegister(CONDITION, condition) | scpi.parseRegister(EVENT, event),
      external: /EXT/i.test(source),
      relayOpen: scpi.parseRegister(relayQuery, relay) !== 0,
      errorReply,
      detail: replies.map((reply, index) => `${queries[index]} ${reply}`).join("; "),
    };
  }

  private noteSnapshot({ bits, external, relayOpen, detail }: Snapshot): void {
    this.lastDetail = detail;
    const wrongSource = external !== (this.setup.reference !== null);
    if (bits & TIMEBASE_BIT || wrongSource) this.unlockDetail ??= detail;
    if (bits & OVERLOAD_BIT || relayOpen) this.noteFault("overload", detail);
    if (bits & MEMORY_OVERFLOW_BIT) this.noteFault("overflow", detail);
  }

  private noteError({ code, reply }: QueuedError): void {
    const evidence = `SYST:ERR? ${quote(reply)}`;
    if (TIMEBASE_ERRORS.includes(code) || /external timebase/i.test(reply)) {
      this.unlockDetail ??= evidence;
    } else if (OVERLOAD_ERRORS.includes(code)) this.noteFault("overload", evidence);
    else if (NO_SIGNAL_ERRORS.includes(code)) this.noteFault("noSignal", evidence);
    else this.noteFault("error", evidence);
  }
}
