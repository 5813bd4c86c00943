import { dirname } from "node:path";
import { FreqcheckError, messageOf } from "../common/errors.ts";
import type { Language, Phrase } from "../common/language.ts";
import type { FixtureAction } from "../config/fixture-schema.ts";
import type { BenchEnvironment } from "../measure/environment.ts";
import { InstrumentError, type Resource } from "../visa/resource.ts";
import { runProgram } from "./program.ts";
import { fillCommand, fillPrompt, type TemplateValues } from "./template.ts";

/** The person at the bench. A run with none, or with one who cannot be asked, is unattended. */
export interface Operator {
  /** Of the built-in prompts. Default: English. */
  language?: Language;
  /** Resolves with what was typed, once the operator confirms. Rejects on `signal`. */
  ask?(question: string, signal: AbortSignal): Promise<string>;
  /** For what must be said when there is no time to wait for an answer. */
  tell(message: string): void;
}

type LinkAction = Extract<FixtureAction, { address: string }>;
type ProgramAction = Extract<FixtureAction, { run: string[] }>;

/** For what must go through after Ctrl-C too. */
export const NEVER_ABORTED: AbortSignal = new AbortController().signal;

/** A fixture is part of the bench, so its failure is never the transmitter's. */
export function fixtureFault(message: string): FreqcheckError {
  return new FreqcheckError("instrument-fault", message);
}

/** The commands, arguments or question of an action. Throws if a value is missing or unsafe. */
export function actionTexts(action: FixtureAction, values: TemplateValues): string[] {
  if ("prompt" in action) return [fillPrompt(action.prompt, values)];
  if ("query" in action) return [fillCommand(action.query, values)];
  return ("run" in action ? action.run : action.send).map((text) => fillCommand(text, values));
}

/** Carries out the actions of a bench file: commands to an address, programs and prompts. */
export class Actions {
  private readonly links = new Map<string, Resource>();

  constructor(
    readonly environment: BenchEnvironment,
    private readonly operator: Operator | undefined,
    private readonly benchPath: string | undefined,
  ) {}

  /** Gives the reply, the program's output or the operator's answer. */
  perform(action: FixtureAction, values: TemplateValues, signal: AbortSignal): Promise<string> {
    const texts = actionTexts(action, values);
    if ("address" in action) return this.exchange(action, texts, signal);
    if ("run" in action) return this.runProgram(action, texts, signal);
    const question = texts.join();
    return this.ask({ en: question, ru: question }, signal);
  }

  /** A recording holds the English question, so that it replays in either language. */
  ask(question: Phrase, signal: AbortSignal): Promise<string> {
    const { operator } = this;
    const step = { channel: "operator", action: "ask", sent: question.en };
    return this.environment.outside(step, async () => {
      try {
        if (!operator?.ask) throw new Error("nobody is at the bench");
        return (await operator.ask(question[operator.language ?? "en"], signal)).trim();
      } catch (error) {
        throw fixtureFault(`There was no answer to "${question.en}": ${messageOf(error)}.`);
      }
    });
  }

  tell(message: Phrase): void {
    this.operator?.tell(message[this.operator.language ?? "en"]);
  }

  async close(): Promise<void> {
    const closing = [...this.links.values()].map((link) => link.close());
    this.links.clear();
    await Promise.all(closing);
  }

  private async exchange(
    action: LinkAction,
    texts: string[],
    signal: AbortSignal,
  ): Promise<string> {
    const options = { timeoutMs: action.timeout * 1000, signal };
    const wasIdle = this.links.has(action.address);
    const link = await this.link(action, options);
    try {
      let reply = "";
      for (const text of texts) {
        // A query among the commands, such as *OPC?, confirms that those before it were done.
        if ("query" in action || text.includes("?")) reply = await link.query(text, options);
        else await link.write(text, options);
      }
      return reply.trim();
    } catch (error) {
      this.links.delete(action.address);
      await link.close();
      // A fixture may drop a connection that stood idle through a soak.
      const wasDropped = error instanceof InstrumentError && error.kind === "disconnected";
      if (wasIdle && wasDropped) return this.exchange(action, texts, signal);
      throw error;
    }
  }

  private async link(
    { address, baud, terminator }: LinkAction,
    options: { timeoutMs: number; signal: AbortSignal },
  ): Promise<Resource> {
    const readTerminator = terminator === "\r" ? "\r" : "\n";
    const link =
      this.links.get(address) ??
      (await this.environment.openResource(address, {
        ...options,
        line: { baudRate: baud ?? 9600 },
        framing: { writeTerminator: terminator ?? "\n", readTerminator },
      }));
    this.links.set(address, link);
    return link;
  }

  private runProgram(action: ProgramAction, texts: string[], signal: AbortSignal): Promise<string> {
    const step = { channel: "program", action: "run", sent: JSON.stringify(texts) };
    const cwd = this.benchPath === undefined ? undefined : dirname(this.benchPath);
    return this.environment.outside(step, () =>
      runProgram(texts, { cwd, timeoutS: action.timeout, signal }).catch((error) => {
        const cause = messageOf(error).slice(0, 500);
        throw fixtureFault(`The fixture program ${texts[0]} failed: ${cause}`);
      }),
    );
  }
}
