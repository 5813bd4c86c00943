import type { Language } from "../../common/language.ts";

const REQUEST_MS = 30_000;

const asked = new URLSearchParams(location.search).get("lang");
if (asked) localStorage.setItem("language", asked);
const preferred = localStorage.getItem("language") ?? navigator.language;
export const language: Language = preferred.startsWith("ru") ? "ru" : "en";

export function say(en: string, ru: string): string {
  return language === "ru" ? ru : en;
}

export function fixed(value: number, places: number): string {
  const digits = { minimumFractionDigits: places, maximumFractionDigits: places };
  return value.toLocaleString(language, digits);
}

export function element<Kind extends HTMLElement = HTMLInputElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (string | Node)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export function showNotice(problem: unknown): void {
  element("notice").textContent = problem instanceof Error ? problem.message : String(problem);
}

/** A refusal is thrown with its fields. With a body, the request is a POST. */
export async function api<Result>(path: string, body?: object): Promise<Result> {
  const post = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  const signal = AbortSignal.timeout(REQUEST_MS);
  const response = await fetch(`/api/${path}`, { ...(body && post), signal });
  element("login").hidden = response.status !== 401;
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(), answer.error);
  return answer;
}

/** For one place on the page: gives nothing for a request that a later one has overtaken. */
export function latestOnly<Result>(): (path: string) => Promise<Result | undefined> {
  let requestCount = 0;
  return async (path) => {
    requestCount += 1;
    const number = requestCount;
    const result = await api<Result>(path);
    return number === requestCount ? result : undefined;
  };
}

export function on(id: string, event: "submit" | "click" | "input", act: () => unknown): void {
  element(id).addEventListener(event, async (happened) => {
    happened.preventDefault();
    try {
      await act();
    } catch (error) {
      showNotice(error);
    }
  });
}

export function takeValue(id: string): string {
  const { value } = element(id);
  element(id).value = "";
  return value;
}
