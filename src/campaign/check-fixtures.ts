import { InputError } from "../common/errors.ts";
import type { FixtureAction } from "../config/fixture-schema.ts";
import type { Bench } from "../config/settings.ts";
import type { PointPlan } from "../result/result.ts";
import { actionTexts } from "./actions.ts";
import { fixtureFor, requestToSet } from "./conditions.ts";
import type { TemplateValues } from "./template.ts";

/** Fills in every action of the run beforehand, so that none can be refused with the key down. */
export function checkFixtures(
  { fixtures }: Bench,
  points: readonly PointPlan[],
  { serial, isAttended }: { serial: string | null; isAttended: boolean },
): void {
  const requireOperator = (question: string): void => {
    if (isAttended) return;
    throw new InputError(
      "operator-needed",
      `Nobody is at the bench to answer "${question}". Run it from a terminal or the operator page, or give the bench file a command for it under "fixtures".`,
    );
  };
  const check = (action: FixtureAction | undefined, values: TemplateValues): void => {
    if (!action) return;
    const texts = actionTexts(action, values);
    if ("prompt" in action) requireOperator(texts.join());
  };
  const { tune, key, unkey } = fixtures.transmitter ?? {};
  // Unkeying must also work with no run, as after a crash.
  check(unkey, {});
  for (const { frequencyHz, conditions } of points) {
    for (const action of [tune, key]) check(action, { frequencyHz, serial });
    for (const condition of conditions) {
      const { set, read, finish } = fixtureFor(fixtures, condition) ?? {};
      if (!set) requireOperator(requestToSet(condition).en);
      for (const action of [set, read]) check(action, { value: condition.value, serial });
      check(finish, {});
    }
  }
}
