import { remarkText } from "../../common/language.ts";
import type { RunResult } from "../../result/result.ts";
import { LOCK_EVIDENCE_NAMES, originNotices, VERDICT_NAMES } from "../../result/wording.ts";
import type { LineEvent, LineState } from "../messages.ts";
import { showDeviations } from "./charts.ts";
import { api, element, language, on, say, showNotice } from "./common.ts";
import { startFinder } from "./finder.ts";
import { refreshHistory } from "./history.ts";

/** The service sends its state every two seconds. */
const SILENCE_MS = 6000;
const RECONNECT_MS = 1000;
const MAX_SHOWN_READINGS = 300;
const MARKS = { pass: "✔", fail: "✘", inconclusive: "⚠" };

let state: LineState | undefined;
let result: RunResult | undefined;
let deviationsHz: number[] = [];

function banner(): [kind: string, title: string, detail: string] {
  if (!state)
    return [
      "warning",
      say("⚠ NO CONNECTION", "⚠ НЕТ СВЯЗИ"),
      say("The service does not answer.", "Служба не отвечает."),
    ];
  if (state.hold)
    return [
      "warning",
      say("⚠ LINE HELD", "⚠ ЛИНИЯ ОСТАНОВЛЕНА"),
      remarkText(state.hold.reason, language),
    ];
  if (state.current) return ["", say("TESTING…", "ИЗМЕРЕНИЕ…"), state.current.serial ?? ""];
  if (!result?.verdict)
    return [
      "",
      say("READY", "ГОТОВ"),
      say("Scan a serial number.", "Отсканируйте заводской номер."),
    ];
  const { verdict, serial, points } = result;
  const [reason] = (points.find((point) => point.verdict === verdict)?.reasons ?? []).map((each) =>
    remarkText(each, language),
  );
  const detail = [serial, reason, ...originNotices(result).map((notice) => notice[language])]
    .filter(Boolean)
    .join(" · ");
  return [
    verdict === "inconclusive" ? "warning" : verdict,
    `${MARKS[verdict]} ${VERDICT_NAMES[verdict][language]}`,
    detail,
  ];
}

function render(): void {
  [element("banner").className, element("verdict").textContent, element("reason").textContent] =
    banner();
  const locks = state?.lock.map(({ instrument, state: found, evidence }) => {
    const lock = found === "locked" ? LOCK_EVIDENCE_NAMES[evidence][language] : say("NONE", "НЕТ");
    return `${instrument}, ${say("lock", "синхронизация")}: ${lock}`;
  });
  element("bench").textContent = [state?.station, ...(locks ?? [])].join(" · ");
  element("cancel").hidden = !state?.current;
  element("resume").hidden = state?.hold?.kind !== "fails";
  element("prompt").hidden = !state?.prompt;
  element("question").textContent = state?.prompt?.question ?? "";
}

function take(event: LineEvent): void {
  if (event.type === "state") {
    // The last verdict must never stand for the next unit.
    if (event.state.current && event.state.current.id !== state?.current?.id)
      [result, deviationsHz] = [undefined, []];
    state = event.state;
  } else if (event.type === "progress") {
    deviationsHz = [...deviationsHz, ...event.deviationsHz].slice(-MAX_SHOWN_READINGS);
    showDeviations(deviationsHz, event.limitHz);
  } else if (event.type === "result") {
    result = event.run;
    refreshHistory().catch(showNotice);
  } else showNotice(event.message);
  render();
}

function listen(): void {
  const events = new EventSource("/api/events?operator");
  const lose = (): void => {
    clearTimeout(watchdog);
    events.close();
    [state, result] = [undefined, undefined];
    render();
    setTimeout(listen, RECONNECT_MS);
  };
  let watchdog = setTimeout(lose, SILENCE_MS);
  events.addEventListener("error", lose);
  for (const type of ["state", "progress", "result", "notice"]) {
    events.addEventListener(type, ({ data }) => {
      clearTimeout(watchdog);
      watchdog = setTimeout(lose, SILENCE_MS);
      take(JSON.parse(data));
    });
  }
}

function takeValue(id: string): string {
  const { value } = element(id);
  element(id).value = "";
  return value;
}

on("scan", "submit", () => {
  result = undefined;
  showNotice("");
  render();
  return api("runs", { profile: element("profile").value, serial: takeValue("serial") });
});
on("prompt", "submit", () => api("prompt", { id: state?.prompt?.id, answer: takeValue("answer") }));
on("cancel", "click", () => api(`runs/${state?.current?.id}/cancel`, {}));
on("resume", "click", () => api("resume", {}));
for (const id of ["search", "profile"]) on(id, "input", refreshHistory);

document.documentElement.lang = language;
for (const label of document.querySelectorAll<HTMLElement>("[data-ru]")) {
  label.textContent = say(label.textContent ?? "", label.dataset.ru ?? "");
}
render();
const { profiles } = await api<{ profiles: { name: string; title: string }[] }>("profiles");
element("profile").append(...profiles.map(({ name, title }) => new Option(title, name)));
element("serial").focus();
listen();
await Promise.all([refreshHistory(), startFinder()]).catch(showNotice);
