import { chromium } from "playwright-core";
import { expect, it, onTestFinished, vi } from "vitest";
import { startFreqcheck } from "../support/command.ts";
import { PYTHON, runPeer } from "../support/peers.ts";
import { scratch } from "../support/scratch.ts";

async function demoLine() {
  const service = startFreqcheck(["demo", "serve", "--port", "0"], { cwd: scratch().dir });
  const url = await vi.waitUntil(() => /http:\S+/.exec(service.output.stdout)?.[0], 30_000);
  return { ...service, url };
}

it("shows verdicts, finds a limit, and drops a pass when the service is lost", async () => {
  const { url, child } = await demoLine();
  const executablePath = await runPeer("which", ["chromium"]);
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-background-networking"],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  const banner = (text) => page.locator("#banner", { hasText: text }).waitFor();
  const scan = async (serial, verdict) => {
    await page.fill("#serial", serial);
    await page.keyboard.press("Enter");
    await banner(`${verdict}${serial}`);
  };
  await page.goto(`${url}/?lang=ru`);
  await banner("ГОТОВ");
  await scan("<b>7", "НЕ СООТВЕТСТВУЕТ");
  await page.goto(`${url}/?lang=en`);
  await banner("READY");
  for (const unit of [1, 2, 3, 4, 5, 6, 8, 9]) await scan(`A-00${unit}`, "✔ PASS");
  await page.locator("#yield", { hasText: "88.9 %" }).waitFor();

  await page.fill("[name=frequency]", "150 MHz");
  await page.selectOption("[name=station]", "fixed");
  await page.click("#finder button");
  await page.fill("[name=power]", "50 W");
  await page.click("#finder button");
  await page.locator("#limit", { hasText: "±3000 Hz" }).waitFor();
  if (process.env.FREQCHECK_SCREENSHOT)
    await page.screenshot({ path: process.env.FREQCHECK_SCREENSHOT, fullPage: true });

  child.kill("SIGKILL");
  await banner("NO CONNECTION");
  expect(await page.textContent("#banner")).not.toContain("PASS");
});

it("serves the example clients, and exits on SIGTERM", async () => {
  const { url, child, finished } = await demoLine();
  expect(await runPeer(PYTHON, ["examples/client.py", url, "marine-vhf", "A-1"])).toBe("pass");
  expect(await runPeer("sh", ["examples/client.sh", url, "marine-vhf", "A-2"])).toMatch(/^\{"id":/);
  child.kill("SIGTERM");
  expect((await finished).status).toBe(143);
});
