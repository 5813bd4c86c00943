import type { InstrumentRecord, LockCheck } from "../../result/evidence.ts";
import { LOCK_EVIDENCE_NAMES } from "../../result/wording.ts";
import type { LineState } from "../messages.ts";
import { create, element, language, say } from "./common.ts";

function chip(isSound: boolean, text: string, title = ""): HTMLElement {
  const className = isSound ? "chip" : "chip warning";
  return create("span", { className, title }, `${isSound ? "●" : "⚠"} ${text}`);
}

function instrumentChip({ model, idn }: InstrumentRecord, checks: LockCheck[]): HTMLElement {
  const own = checks.filter(({ instrument }) => instrument === model);
  const lock = own.find(({ state }) => state !== "locked") ?? own[0];
  const found = {
    locked: LOCK_EVIDENCE_NAMES[lock?.evidence ?? "none"][language],
    unlocked: say("LOST", "ПОТЕРЯНА"),
    unknown: say("not known", "неизвестна"),
  }[lock?.state ?? "unknown"];
  const text = `${model} · ${say("lock", "синхронизация")}: ${found}`;
  return chip(lock?.state === "locked", text, idn);
}

function chipsOf({ instruments, lock, hold, queued, central }: LineState): HTMLElement[] {
  const chips = instruments.map((each) => instrumentChip(each, lock));
  if (hold?.reason.code === "instrument-fault" && hold.kind === "bench")
    chips.push(chip(false, say("Bench fault", "Неисправность стенда")));
  if (queued > 0) chips.push(chip(true, `${say("Waiting", "В очереди")}: ${queued}`));
  if (central?.fault) {
    const text = say("Central database is behind", "Центральная база не обновляется");
    chips.push(chip(false, text, central.fault));
  } else if (central) chips.push(chip(true, say("Central database", "Центральная база")));
  return chips;
}

export function showStatus(state: LineState | undefined): void {
  element("station").textContent = state?.station ?? "";
  element("bench").replaceChildren(...(state ? chipsOf(state) : []));
}
