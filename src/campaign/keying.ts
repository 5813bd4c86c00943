import { messageOf } from "../common/errors.ts";
import type { FixtureAction, FixtureSettings } from "../config/fixture-schema.ts";
import { StillKeyedError } from "../measure/execute.ts";
import { type Actions, actionTexts, fixtureFault, NEVER_ABORTED } from "./actions.ts";
import type { TemplateValues } from "./template.ts";

type TransmitterFixture = NonNullable<FixtureSettings["transmitter"]>;

export interface KeyDown {
  fixture: TransmitterFixture;
  values: TemplateValues;
  signal: AbortSignal;
  /** A replay sets no timer: its recording says whether the time ran out. */
  isReplayed: boolean;
}

const LAST_UNKEY_PAUSE_MS = 500;

/** Keys the transmitter for as long as `during` runs, and unkeys it on every way out. */
export async function* whileKeyed<Event>(
  actions: Actions,
  { fixture, values, signal, isReplayed }: KeyDown,
  during: (signal: AbortSignal) => AsyncIterable<Event>,
): AsyncGenerator<Event> {
  const { key, keyDelay, maxKeyDown } = fixture;
  const { clock, outside } = actions.environment;
  const overdue = new AbortController();
  const keyDown = AbortSignal.any([signal, overdue.signal]);
  let timer: NodeJS.Timeout | undefined;
  let unkeying: Promise<void> | undefined;
  const unkeyOnce = async (): Promise<void> => {
    unkeying ??= fixture.unkey && unkey(actions, fixture.unkey, values, signal);
    await unkeying;
  };
  // A hung instrument takes time to give up on, and the key must not wait for that.
  const unkeyEarly = (): void => void unkeyOnce().catch(() => {});
  const allowSuspending = key && forbidSuspending();
  try {
    // An operator may take any time to read the prompt; a command keys at once.
    const isPrompted = key !== undefined && "prompt" in key;
    if (isPrompted) await actions.perform(key, values, signal);
    if (maxKeyDown !== undefined && !isReplayed) {
      timer = setTimeout(() => overdue.abort(), maxKeyDown * 1000);
    }
    if (key && !isPrompted) await actions.perform(key, values, keyDown);
    keyDown.addEventListener("abort", unkeyEarly);
    if (keyDelay > 0) await clock.sleep(keyDelay * 1000, keyDown);
    yield* during(keyDown);
  } catch (error) {
    if (signal.aborted) throw error;
    const step = { channel: "key-down", action: "check" };
    if (!(await outside(step, async () => overdue.signal.aborted))) throw error;
    throw fixtureFault(
      `The maximum key-down time, ${maxKeyDown} s, passed before the last reading.`,
    );
  } finally {
    clearTimeout(timer);
    keyDown.removeEventListener("abort", unkeyEarly);
    await unkeyOnce().finally(allowSuspending);
  }
}

/** Ctrl-Z would stop this process, and its timer, with the key down. */
function forbidSuspending(): () => void {
  const ignore = (): void => {};
  process.on("SIGTSTP", ignore);
  return () => process.off("SIGTSTP", ignore);
}

export async function unkey(
  actions: Actions,
  action: FixtureAction,
  values: TemplateValues,
  signal: AbortSignal,
): Promise<void> {
  try {
    if ("prompt" in action) await actions.perform(action, values, signal);
    else {
      const attempt = (): Promise<string> => actions.perform(action, values, NEVER_ABORTED);
      const pause = (): Promise<void> => actions.environment.clock.sleep(LAST_UNKEY_PAUSE_MS);
      // A failed link is closed, so each further attempt connects afresh.
      await attempt()
        .catch(attempt)
        .catch(() => pause().then(attempt));
    }
  } catch (error) {
    const todo = "prompt" in action ? actionTexts(action, values).join() : messageOf(error);
    const failure = new StillKeyedError(todo);
    actions.tell({
      en: failure.message,
      ru: `ПЕРЕДАТЧИК МОЖЕТ ОСТАВАТЬСЯ ВКЛЮЧЁННЫМ. ${todo}`,
    });
    throw failure;
  }
}
