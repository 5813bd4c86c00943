import { firstValueFrom } from "rxjs";
import { expect, it } from "vitest";
import { observe } from "../../src/measure/observe.ts";

it("stops the producer when the subscriber leaves", async () => {
  const log = [];
  const stream = observe(async function* (signal) {
    try {
      for (let reading = 1; ; reading += 1) yield reading;
    } finally {
      await Promise.resolve();
      log.push({ aborted: signal.aborted });
    }
  });
  expect(await firstValueFrom(stream.events$)).toBe(1);
  await stream.stopped();
  expect(log).toEqual([{ aborted: true }]);
});
