import type { Language } from "../../common/language.ts";

const asked = new URLSearchParams(location.search).get("lang") ?? navigator.language;
export const language: Language = asked.startsWith("ru") ? "ru" : "en";

export function say(en: string, ru: string): string {
  return language === "ru" ? ru : en;
}

export function element<Kind extends HTMLElement = HTMLInputElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (string | Node)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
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
  const response = await fetch(`/api/${path}`, body && post);
  const token = response.status === 401 ? prompt(say("Access token", "Токен доступа")) : null;
  if (token) {
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS.
    document.cookie = `freqcheck=${encodeURIComponent(token)}; SameSite=Strict`;
    return api(path, body);
  }
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(), answer.error);
  return answer;
}

export function on(
  id: string,
  event: "submit" | "click" | "input",
  act: () => Promise<unknown>,
): void {
  element(id).addEventListener(event, (happened) => {
    happened.preventDefault();
    act().catch(showNotice);
  });
}
