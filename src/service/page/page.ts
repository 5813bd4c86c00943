import { messageOf } from "../../common/errors.ts";
import { remark } from "../../common/language.ts";
import type { LineEvent } from "../messages.ts";
import { afterEvent, bannerOf, type View } from "./banner.ts";
import { addDeviations, clearDeviations } from "./charts.ts";
import { api, create, element, language, on, say, showNotice, takeValue } from "./common.ts";
import { stayConnected } from "./connection.ts";
import { loadFacts } from "./finder.ts";
import { clearHistory, refreshHistory } from "./history.ts";
import { showStatus } from "./status.ts";

/** After this, nobody can tell whether the unit that passed is still the one on the bench. */
const PASS_SHOWN_MS = 60_000;

let view: View = {};
let shownBanner = "";
let passTimer: ReturnType<typeof setTimeout> | undefined;

function show(next: View): void {
  const before = view;
  view = next;
  const { state } = view;
  if (view.testedId !== before.testedId) clearDeviations();
  showBanner();
  if (state !== before.state) showStatus(state);
  element("cancel").hidden = !state?.current;
  element("resume").hidden = state?.hold?.kind !== "fails";
  element("prompt").hidden = !state?.prompt;
  if (state?.prompt?.id !== before.state?.prompt?.id) awaitedField().focus();
}

function showBanner(): void {
  const banner = bannerOf(view, language);
  // A screen reader would say it again at each heartbeat.
  if (JSON.stringify(banner) === shownBanner) return;
  shownBanner = JSON.stringify(banner);
  element("banner").className = banner.kind;
  element("verdict").textContent = banner.title;
  element("unit").textContent = banner.serial ?? "";
  element("reason").replaceChildren(...banner.lines.map((text) => create("p", {}, text)));
}

function awaitedField(): HTMLInputElement {
  return element(view.state?.prompt ? "answer" : "serial");
}

function dropPass(): void {
  show({ ...view, isStale: true });
}

/** A look at a locked database stalls the service, and the page would lose it. */
function canReadHistory(): boolean {
  return view.state !== undefined && view.state.hold?.kind !== "storage";
}

function take(event: LineEvent): void {
  const couldRead = canReadHistory();
  show(afterEvent(view, event));
  if (event.type === "progress") addDeviations(event);
  if (event.type === "notice") showNotice(event.message);
  if (canReadHistory() && (event.type === "result" || !couldRead))
    refreshHistory().catch(showNotice);
  if (event.type === "result" && event.run === view.run) {
    clearTimeout(passTimer);
    passTimer = setTimeout(dropPass, PASS_SHOWN_MS);
  }
}

/** The choice outlasts a reload: falling back to the first profile would apply another limit unnoticed. */
async function loadProfiles(): Promise<void> {
  const { profiles } = await api<{ profiles: { name: string; title: string }[] }>("profiles");
  const select = element<HTMLSelectElement>("profile");
  const chosen = select.value || localStorage.getItem("profile") || "";
  const label = ({ name, title }: (typeof profiles)[number]): string =>
    profiles.filter((other) => other.title === title).length > 1 ? `${title} (${name})` : title;
  const options = profiles.map((profile) => new Option(label(profile), profile.name));
  if (profiles.length === 1) return select.replaceChildren(...options);
  select.replaceChildren(new Option(say("Choose…", "Выберите…"), ""), ...options);
  select.value = profiles.some(({ name }) => name === chosen) ? chosen : "";
}

async function submitScan(): Promise<void> {
  const [profile, serial] = [element("profile").value, takeValue("serial")];
  element("serial").focus();
  if (serial.trim() === "") return;
  dropPass();
  showNotice("");
  try {
    if (!profile) throw new Error(say("Choose a profile first.", "Сначала выберите профиль."));
    await api("runs", { profile, serial, queue: false });
  } catch (error) {
    // The line announces its own refusals, in both languages, and that word comes first or replaces this.
    const reason = remark(Object(error).code, { en: messageOf(error), ru: messageOf(error) });
    if (view.untested?.serial !== serial) take({ type: "untested", serial, reason });
  }
}

async function answerPrompt(): Promise<void> {
  const answer = takeValue("answer");
  // A scanner that reads the label twice must not confirm a step that nobody has done.
  if (answer.trim() === view.state?.current?.serial) return;
  await api("prompt", { id: view.state?.prompt?.id, answer });
}

on("scan", "submit", submitScan);
on("serial", "input", dropPass);
on("prompt", "submit", answerPrompt);
on("cancel", "click", () => api(`runs/${view.state?.current?.id}/cancel`, {}));
on("resume", "click", () => api("resume", {}));
on("profile", "input", () => {
  localStorage.setItem("profile", element("profile").value);
  dropPass();
  return refreshHistory();
});
on("login", "submit", () => {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS.
  document.cookie = `freqcheck=${encodeURIComponent(takeValue("token"))}; SameSite=Strict`;
});

// A keyboard scanner types wherever the focus was left. On the list of profiles it would pick another.
document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey, altKey }) => {
  if (!/^\S$/u.test(key) || ctrlKey || metaKey || altKey) return;
  dropPass();
  if (!(target as Element).matches("input:not([type=checkbox])")) awaitedField().focus();
});
// A page that comes back from the browser's cache has missed events.
addEventListener("pagehide", dropPass);

document.documentElement.lang = language;
for (const label of document.querySelectorAll<HTMLElement>("[data-ru]"))
  label.textContent = say(label.textContent ?? "", label.dataset.ru ?? "");
showBanner();
element("serial").focus();
void stayConnected({
  async prepare() {
    await loadProfiles();
    await loadFacts();
  },
  take,
  lose() {
    show({});
    clearHistory();
  },
});
