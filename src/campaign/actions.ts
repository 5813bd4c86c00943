import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { FreqcheckError, messageOf } from "../common/errors.ts";
import type { FixtureAction } from "../config/fixture-schema.ts";
import type { BenchEnvironment } from "../measure/environment.ts";
import type { Resource } from "../visa/resource.ts";
import { fillCommand, fillPrompt, type TemplateValues } from "./template.ts";

/** The person at the bench. A run with none is unattended. */
export interface Operator {
  /** Resolves with what was typed, once the operator confirms. Rejects on `signal`. */
  ask(question: string, signal: AbortSignal): Promise<string>;
  /** For what must be said when there is no time to wait for an answer. */
  tell(message: string): void;
}

type LinkAction = Extract<FixtureAction, { address: string }>;
type ProgramAction = Extract<FixtureAction, { run: string[] }>;

const MAX_PROGRAM_OUTPUT_BYTES = 1024 * 1024;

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
    readonly operator: Operator | undefined,
    private readonly benchPath: string | undefined,
  ) {}

  /** Gives the reply, the program's output or the operator's answer. */
  perform(action: FixtureAction, values: TemplateValues, signal: AbortSignal): Promise<string> {
    const texts = actionTexts(action, values);
    if ("address" in action) return this.exchange(action, texts, signal);
    if ("run" in action) return this.runProgram(action, texts, signal);
    return this.ask(texts.join(), signal);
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
    const [name = "", ...args] = texts;
    const step = { channel: "program", action: "run", sent: JSON.stringify(texts) };
    return this.environment.outside(step, async () => {
      try {
        const { stdout } = await promisify(execFile)(name, args, {
          cwd: this.benchPath === undefined ? undefined : dirname(this.benchPath),
          timeout: action.timeout * 1000,
          killSignal: "SIGKILL",
          maxBuffer: MAX_PROGRAM_OUTPUT_BYTES,
          signal,
        });
        return stdout.trim();
      } catch (error) {
        const cause = Object(error).killed ? `no end within ${action.timeout} s` : messageOf(error);
        throw fixtureFault(`The fixture program ${name} failed: ${cause.trim().slice(0, 500)}`);
      }
    });
  }

  private ask(question: string, signal: AbortSignal): Promise<string> {
    const step = { channel: "operator", action: "ask", sent: question };
    return this.environment.outside(step, async () => {
      if (this.operator) return (await this.operator.ask(question, signal)).trim();
      throw fixtureFault(`Nobody is at the bench to answer: ${question}`);
    });
  }
}
