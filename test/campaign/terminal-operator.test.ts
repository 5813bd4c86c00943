import { once } from "node:events";
import { PassThrough } from "node:stream";
import { expect, it, onTestFinished, vi } from "vitest";
import { terminalOperator } from "../../src/cli/operator.ts";

function atTerminal() {
  const [keyboard, screen] = [Object.assign(new PassThrough(), { isTTY: true }), new PassThrough()];
  vi.spyOn(process, "stdin", "get").mockReturnValue(keyboard);
  vi.spyOn(process, "stderr", "get").mockReturnValue(screen);
  onTestFinished(() => vi.restoreAllMocks());
  const ask = () => terminalOperator("en").ask("Ready?", new AbortController().signal);
  return { keyboard, screen, ask };
}

it("does not take what was typed before the question for its answer", async () => {
  const { keyboard, screen, ask } = atTerminal();
  keyboard.write("early\n\n");
  const answer = ask();
  await once(screen, "data");
  keyboard.write("in time\n");
  expect(await answer).toBe("in time");
});

it("fails every question once the input is closed", async () => {
  const { keyboard, ask } = atTerminal();
  keyboard.end();
  await expect(ask()).rejects.toThrow("input was closed");
  await expect(ask()).rejects.toThrow("input was closed");
});
