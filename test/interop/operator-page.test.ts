import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { station, until } from "../service/serve.ts";
import { startFreqcheck } from "../support/command.ts";
import { PYTHON, runPeer } from "../support/peers.ts";
import { scratch } from "../support/scratch.ts";

const SLOW = { timeout: 180_000 };

async function demoLine() {
  const service = startFreqcheck(["demo", "serve", "--port", "0"], { cwd: scratch().dir });
  const url = await until(() => /http:\S+/.exec(service.output.stdout)?.[0]);
  return { ...service, url };
}

async function openPage(url) {
  const executablePath = await runPeer("which", ["chromium"]);
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  const browser = await chromium.launch({ executablePath, args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  onTestFinished(() => expect(errors).toEqual([]));
  await page.goto(url);
  const shows = (selector, text) => page.locator(selector, { hasText: text }).waitFor();
  const banner = (text) => shows("#banner", text);
  // As a scanner does: wherever the focus is.
  const scan = async (serial, title) => {
    await page.keyboard.type(`${serial}\n`);
    if (title) await banner(`${title}${serial}`);
  };
  return { page, shows, banner, scan };
}

it("shows verdicts, history and yield, and finds a limit", SLOW, async () => {
  const { url, child } = await demoLine();
  const { page, shows, banner, scan } = await openPage(`${url}/?lang=ru`);
  await banner("ГОТОВ");
  await scan("<b>7", "НЕ СООТВЕТСТВУЕТ");
  await banner("превышает норму 1560,5 Гц");
  await page.click("text=English");
  await banner("READY");
  for (const unit of [1, 2, 3, 4, 5, 6, 8]) await scan(`A-00${unit}`, "✔ PASS");

  await page.fill("[name=frequency]", "150 MHz");
  await page.selectOption("[name=station]", "fixed");
  await page.click("#finder [type=submit]");
  await page.fill("[name=power]", "50 W");
  await page.click("#finder [type=submit]");
  await shows("#limit", "±3000 Hz");

  await scan("A-009", "✔ PASS");
  await shows("#yield", "88.9 %");
  if (process.env.FREQCHECK_SCREENSHOT)
    await page.screenshot({ path: process.env.FREQCHECK_SCREENSHOT, fullPage: true });
  await page.click("#older");
  await shows("#history", "<b>7");
  await page.fill("#search", "a-004");
  await shows("#history", /^[^A]*A-004marine-vhf✔ PASSHTMLPDF$/);

  // A service that hangs closes no connection.
  child.kill("SIGSTOP");
  await banner("NO CONNECTION");
  expect(await page.textContent("body")).not.toContain("PASS");
  child.kill("SIGCONT");
  await banner("READY");
  await page.click("#serial");
  await scan("A-010", "✔ PASS");
  child.kill("SIGKILL");
  await banner("NO CONNECTION");
});

it("asks for the token and the profile, and shows prompts, refusals and holds", SLOW, async () => {
  const profile = { serialPattern: "A\\d", conditions: { load: "dummy" } };
  const { launch, simulator } = await station({ profile });
  const { url } = await launch([], { env: { FREQCHECK_TOKEN: "se cret;" } });
  const { page, shows, banner, scan } = await openPage(`${url}/?lang=en`);
  await page.fill("#token", "se cret;");
  await page.keyboard.press("Enter");
  await banner("READY");
  await scan("A1", "NOT TESTED");
  await page.selectOption("#profile", "marine");
  await page.reload();
  await banner("READY");

  await scan("A1", "ACTION NEEDED");
  await banner("Set load to dummy");
  await page.keyboard.press("Enter");
  await banner("✔ PASSA1");
  await scan("B1", "NOT TESTED");
  await banner("does not match");

  simulator.reference.present = false;
  await scan("A2", "ACTION NEEDED");
  await page.click("#prompt button");
  await banner("LINE HELD");
  await shows("#bench", "lock: LOST");
  simulator.reference.present = true;
  await banner("INCONCLUSIVEA2");
});

it.each([
  [PYTHON, "examples/client.py"],
  ["sh", "examples/client.sh"],
])("%s %s succeeds only for a pass", async (program, script) => {
  const { launch, simulator } = await station();
  const env = { ...process.env, FREQCHECK_TOKEN: "secret" };
  const { url } = await launch([], { env });
  const test = (profile) => runPeer(program, [script, url, profile, 'A"\\1'], { env });
  expect(await test("marine")).toBe("pass");
  simulator.transmitter.offsetHz = 2000;
  await expect(test("marine")).rejects.toMatchObject({ code: 1, stdout: "fail\n" });
  await expect(test("other")).rejects.toThrow("There is no profile");
});
