import type { RunPage, RunSummary } from "../../store/list-runs.ts";
import type { ProfileStatistics } from "../messages.ts";
import { verdictText } from "./banner.ts";
import { showStatistics } from "./charts.ts";
import { create, element, language, latestOnly, on, say } from "./common.ts";

const PAGE_LENGTH = "8";

const fetchRuns = latestOnly<RunPage>();
const fetchStatistics = latestOnly<ProfileStatistics>();
/** The cursors that led from the newest page to the one shown. */
let cursors: string[] = [];
let nextCursor: string | undefined;

function rowOf({ id, startedAt, serial, profileName, verdict, link }: RunSummary): HTMLElement {
  const protocols = ["html", "pdf"].map((format) => {
    const href = `/api/runs/${encodeURIComponent(id)}/report?format=${format}&lang=${language}`;
    return create("a", { href, target: "_blank" }, format.toUpperCase());
  });
  const time = new Date(startedAt).toLocaleString(say("en-GB", "ru"));
  const retest = link?.kind === "retest" ? say(" retest", " повтор") : "";
  return create(
    "tr",
    {},
    create("td", {}, time),
    create("td", {}, serial ?? "–", create("small", {}, retest)),
    create("td", {}, profileName ?? "–"),
    create("td", { className: verdict ?? "" }, verdict ? verdictText(verdict, language) : "…"),
    create("td", {}, ...(verdict ? protocols : [])),
  );
}

function showRuns({ runs, next }: RunPage): void {
  nextCursor = next;
  element("history").replaceChildren(...runs.map(rowOf));
  element("newer").disabled = cursors.length === 0;
  element("older").disabled = next === undefined;
}

async function refreshRuns(): Promise<void> {
  const [search, before] = [element("search").value.trim(), cursors.at(-1)];
  const query = { limit: PAGE_LENGTH, ...(search && { search }), ...(before && { before }) };
  const page = await fetchRuns(`runs?${new URLSearchParams(query)}`);
  if (page) showRuns(page);
}

async function refreshStatistics(): Promise<void> {
  const profile = element("profile").value;
  if (!profile) return showStatistics(undefined);
  const statistics = await fetchStatistics(`profiles/${encodeURIComponent(profile)}/statistics`);
  if (statistics) showStatistics(statistics);
}

export async function refreshHistory(): Promise<void> {
  await Promise.all([refreshRuns(), refreshStatistics()]);
}

export function clearHistory(): void {
  cursors = [];
  showRuns({ runs: [] });
  showStatistics(undefined);
}

function turnTo(path: string[]): Promise<void> {
  cursors = path;
  return refreshRuns();
}

on("search", "input", () => turnTo([]));
on("newer", "click", () => turnTo(cursors.slice(0, -1)));
on("older", "click", () => turnTo(nextCursor ? [...cursors, nextCursor] : cursors));
