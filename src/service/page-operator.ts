import { randomUUID } from "node:crypto";
import type { Operator } from "../campaign/actions.ts";
import type { Language } from "../common/language.ts";
import type { LineState } from "./messages.ts";

/** The person at the operator page. The line is attended while a page is open. */
export class PageOperator implements Operator {
  openPages = 0;
  /** That of the page opened last. */
  language: Language = "en";
  prompt: LineState["prompt"] = null;
  private resolve?: (answer: string) => void;

  constructor(
    private readonly changed: () => void,
    readonly tell: (message: string) => void,
  ) {}

  /** For a run: with no page open it can be asked nothing, but what it tells still reaches the log. */
  forRun(): Operator {
    return this.openPages > 0 ? this : { tell: this.tell };
  }

  async ask(question: string, signal: AbortSignal): Promise<string> {
    signal.throwIfAborted();
    let cancel = (): void => {};
    try {
      return await new Promise<string>((resolve, reject) => {
        cancel = () => reject(signal.reason);
        signal.addEventListener("abort", cancel);
        [this.prompt, this.resolve] = [{ id: randomUUID(), question }, resolve];
        this.changed();
      });
    } finally {
      signal.removeEventListener("abort", cancel);
      this.prompt = null;
      this.changed();
    }
  }

  /** False if that question is not the open one, as after a double click. */
  answer(promptId: string, text: string): boolean {
    if (this.prompt?.id !== promptId) return false;
    this.resolve?.(text);
    return true;
  }
}
