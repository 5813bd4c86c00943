import { messageOf } from "../common/errors.ts";
import type { FixtureAction, FixtureSettings } from "../config/fixture-schema.ts";
import { StillKeyedError } from "../measure/execute.ts";
import { type Actions, actionTexts, fixtureFault } from "./actions.ts";
import type { TemplateValues } from "./template.ts";

type TransmitterFixture = NonNullable<FixtureSettings["transmitter"]>;

/** Unkeying must go through after Ctrl-C too. */
const NEVER_ABORTED = new AbortController().signal;

/** Keys the transmitter for as long as `during` runs, and unkeys it on every way out. */
export async function* whileKeyed<Event>(
  actions: Actions,
  fixture: TransmitterFixture,
  values: TemplateValues,
  during: (signal: AbortSignal) => AsyncIterable<Event>,
  signal: AbortSignal,
): AsyncGenerator<Event> {
  const { key, keyDelay, maxKeyDown } = fixture;
  const { clock, outside } = actions.environment;
  const overdue = new AbortController();
  const keyDown = AbortSignal.any([signal, overdue.signal]);
  let timer: NodeJS.Timeout | undefined;
  try {
    // An operator may take any time to read the prompt; a command keys at once.
    const isPrompted = key !== undefined && "prompt" in key;
    if (isPrompted) await actions.perform(key, values, signal);
    if (maxKeyDown !== undefined) timer = setTimeout(() => overdue.abort(), maxKeyDown * 1000);
    if (key && !isPrompted) await actions.perform(key, values, keyDown);
    if (keyDelay > 0) await clock.sleep(keyDelay * 1000, keyDown);
    yield* during(keyDown);
  } catch (error) {
    const step = { channel: "key-down", action: "check" };
    if (!(await outside(step, async () => overdue.signal.aborted))) throw error;
    throw fixtureFault(
      `The maximum key-down time, ${maxKeyDown} s, passed before the last reading.`,
    );
  } finally {
    clearTimeout(timer);
    if (fixture.unkey) await unkey(actions, fixture.unkey, values, signal);
  }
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
      // A failed link is closed, so the second attempt connects afresh.
      await attempt().catch(attempt);
    }
  } catch (error) {
    const todo = "prompt" in action ? actionTexts(action, values).join() : messageOf(error);
    const failure = new StillKeyedError(todo);
    actions.operator?.tell(failure.message);
    throw failure;
  }
}
