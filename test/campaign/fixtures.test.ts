import { existsSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { stringify } from "yaml";
import { listenOnLoopback } from "../../simulators/links/tcp-server.ts";
import { whileKeyed } from "../../src/campaign/keying.ts";
import { runProgram } from "../../src/campaign/program.ts";
import { fillCommand } from "../../src/campaign/template.ts";
import { liveEnvironment } from "../../src/measure/environment.ts";
import { runProfile } from "../../src/measure/run.ts";
import { replayRun } from "../../src/replay/replay.ts";
import { MARINE_PROFILE, marineProfile } from "../support/bench.ts";
import { freqcheck, startFreqcheck } from "../support/command.ts";
import { riggedBench } from "../support/rig.ts";
import { scratch } from "../support/scratch.ts";

const LONG = { measurement: { readings: "5000", gate: "10 ms" } };
const withTransmitter = (changes) => (fixtures) => Object.assign(fixtures.transmitter, changes);

describe("the transmitter is unkeyed", () => {
  it.each([{ dropConnection: true }, { noSignal: true }, { referenceLostAt: 2 }])(
    "after %j",
    async (faults) => {
      const { rig, radio, ...bench } = await riggedBench({ simulator: { faults } });
      const run = await runProfile({ ...bench, profile: marineProfile() });
      expect([run.verdict, rig.state.keyCount, radio.keyed]).toEqual(["inconclusive", 1, false]);
    },
  );

  it("when the database fails", async () => {
    const { radio, ...bench } = await riggedBench({ simulator: { timeScale: 1 } });
    const onProgress = ({ result }) => result.n > 0 && bench.store.close();
    await expect(
      runProfile({ ...bench, profile: marineProfile(LONG), onProgress }),
    ).rejects.toThrow();
    expect(radio.keyed).toBe(false);
  });

  it("at the maximum key-down time", async () => {
    const edit = withTransmitter({ maxKeyDown: "200 ms" });
    const { radio, ...bench } = await riggedBench({
      simulator: { faults: { noReply: true } },
      edit,
    });
    const run = await runProfile({ ...bench, profile: marineProfile() });
    expect(run.points[0].reasons[0].message).toContain("maximum key-down time, 0.2 s, passed");
    expect(radio.keyed).toBe(false);
  });

  it.each(["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGKILL", "SIGUSR2"])(
    "after %s",
    async (signal) => {
      const { radio, document, simulator } = await riggedBench({ simulator: { timeScale: 1 } });
      const folder = scratch();
      folder.write("radio.yaml", stringify({ ...MARINE_PROFILE, ...LONG }));
      folder.write("bench.yaml", stringify(document));
      // SIGUSR2 stands for a fault of the program: an exception that nothing catches.
      folder.write("crash.cjs", 'process.on("SIGUSR2", () => { throw new Error("a bug"); });');
      const options = { cwd: folder.dir, env: { NODE_OPTIONS: "--require ./crash.cjs" } };
      const command = [["run", "radio.yaml", "--bench", "bench.yaml"], options];
      const { child, finished } = startFreqcheck(...command);
      await vi.waitFor(() => expect(radio.keyed).toBe(true), 30_000);
      // Ctrl-Z comes first, and must not freeze it with the key down.
      child.kill("SIGTSTP");
      child.kill(signal);
      const { status } = await finished;
      if (signal === "SIGUSR2") expect(status).toBe(4);
      if (signal === "SIGKILL") {
        // The next run unkeys first, even if it gets no further.
        await simulator.close();
        await freqcheck(...command);
      }
      expect(radio.keyed).toBe(false);
    },
  );

  it("without waiting for a hung instrument to be given up", async () => {
    const sent = [];
    const actions = { environment: liveEnvironment, perform: async ({ send }) => sent.push(send) };
    const fixture = { key: { send: "on" }, unkey: { send: "off" }, keyDelay: 0, maxKeyDown: 0.01 };
    const keyDown = { fixture, values: {}, signal: new AbortController().signal };
    async function* deafToSignals() {
      yield await vi.waitUntil(() => sent.includes("off"), 30_000);
    }
    for await (const _ of whileKeyed(actions, keyDown, deafToSignals));
    expect(sent).toEqual(["on", "off"]);
  });

  it("by a person, first thing, when the last run could not confirm it", async () => {
    const edit = withTransmitter({ unkey: { prompt: "Release the key" } });
    const bench = await riggedBench({ edit });
    const request = { ...bench, profile: marineProfile() };
    const gone = { ask: () => Promise.reject(new Error("gone")), tell: vi.fn() };
    const first = await runProfile({ ...request, operator: gone });
    expect(gone.tell.mock.calls[0][0]).toContain("MAY STILL BE KEYED");
    await replayRun(first.id, bench);

    const keyCounts = [];
    const ask = async () => `${keyCounts.push(bench.rig.state.keyCount)}`;
    await runProfile({ ...request, operator: { ask, tell() {} } });
    expect(keyCounts).toEqual([1, 2]);
  });

  it("or else the record says so", async () => {
    const { rig, ...bench } = await riggedBench();
    const onProgress = ({ result }) => result.n > 0 && void rig.radio.close();
    const run = await runProfile({ ...bench, profile: marineProfile(), onProgress });
    expect(run.verdict).toBe("inconclusive");
    expect(run.points[0].reasons[0].message).toContain("MAY STILL BE KEYED");
  });
});

describe("it is not keyed at all", () => {
  it.each([
    [{ simulator: { faults: { referenceAbsent: true } } }, {}],
    [{ edit: withTransmitter({ maxKeyDown: "5 s" }) }, { measurement: { gate: "1 s" } }],
    [{ edit: withTransmitter({ tune: { run: [process.execPath, "-e", "process.exit(1)"] } }) }, {}],
  ])("when no verdict could follow (%#)", async (options, profile) => {
    const { rig, ...bench } = await riggedBench(options);
    const run = await runProfile({ ...bench, profile: marineProfile(profile) });
    expect([run.verdict, rig.state.keyCount]).toEqual(["inconclusive", 0]);
  });
});

describe("a prompt", () => {
  const profile = marineProfile({ conditions: { humidity: ["dry", "wet"] } });

  it("is refused at once when nobody is there", async () => {
    const bench = await riggedBench();
    await expect(runProfile({ ...bench, profile })).rejects.toThrow('answer "Set humidity to dry"');
    expect(bench.store.listRuns().runs).toEqual([]);
  });

  it("is put to the operator", async () => {
    const operator = { ask: vi.fn(async () => ""), tell() {} };
    const run = await runProfile({ ...(await riggedBench()), profile, operator });
    expect(run.verdict).toBe("pass");
    const questions = operator.ask.mock.calls.map(([question]) => question);
    expect(questions).toEqual(["Set humidity to dry", "Set humidity to wet"]);
  });

  it("is in the operator's language", async () => {
    const operator = { language: "ru", ask: vi.fn(async () => ""), tell() {} };
    const bench = await riggedBench({ edit: (fixtures) => delete fixtures.supply });
    const profile = marineProfile({ conditions: { voltage: "13.6 V" } });
    await runProfile({ ...bench, profile, operator });
    expect(operator.ask.mock.calls[0][0]).toBe("Установите: напряжение 13,6 В");
  });
});

describe("a value read back", () => {
  it.each([
    ["supply", { voltage: "12 V" }, "11990 mV", "11.99"],
    ["supply", { voltage: "12 V" }, "12,1 В", "12.1"],
    ["supply", { voltage: "12 V" }, "12 mV", undefined],
    ["chamber", { temperature: "25 °C" }, "+2.450000E+01", "24.5"],
    ["chamber", { temperature: "25 °C" }, "25 °F", undefined],
  ])("from a %s at %j, as %j", async (name, conditions, reply, readBack) => {
    const edit = (fixtures) =>
      Object.assign(fixtures[name], { read: { prompt: "?" }, deadline: "0 s" });
    const operator = { ask: async () => reply, tell() {} };
    const profile = marineProfile({ conditions });
    const [point] = (await runProfile({ ...(await riggedBench({ edit })), profile, operator }))
      .points;
    expect(point.conditions[0].readBack).toBe(readBack);
    expect(point.verdict).toBe(readBack ? "pass" : "inconclusive");
  });
});

it("connects again to a fixture that hangs up after each reply", async () => {
  const meter = await listenOnLoopback(0, (socket) =>
    socket.once("data", () => socket.end("12\n")),
  );
  onTestFinished(() => meter.close());
  const read = { address: `TCPIP::127.0.0.1::${meter.port}::SOCKET`, query: "MEAS?" };
  const bench = await riggedBench({ edit: ({ supply }) => Object.assign(supply, { read }) });
  const profile = marineProfile({ conditions: { voltage: "12 V" } });
  expect((await runProfile({ ...bench, profile })).verdict).toBe("pass");
});

it("says so when a chamber could not be brought back, even unattended", async () => {
  const finish = { run: [process.execPath, "-e", "process.exit(7)"] };
  const bench = await riggedBench({ edit: ({ chamber }) => Object.assign(chamber, { finish }) });
  const operator = { tell: vi.fn() };
  await runProfile({
    ...bench,
    profile: marineProfile({ conditions: { temperature: "55" } }),
    operator,
  });
  expect(operator.tell.mock.calls[0][0]).toMatch(/finish action failed.*exit status 7/);
});

describe("a fixture program", () => {
  const options = { timeoutS: 30, signal: new AbortController().signal };

  it("may leave a helper running that holds its output open", async () => {
    const pid = Number(await runProgram(["sh", "-c", "sleep 60 & echo $!"], options));
    expect(process.kill(pid)).toBe(true);
  });

  it("is stopped with its children, so that none keys afterwards", async () => {
    const folder = scratch();
    const controller = new AbortController();
    const script = "(touch started; until [ -e go ]; do sleep 0.01; done; touch keyed) & wait";
    const stoppable = { ...options, cwd: folder.dir, signal: controller.signal };
    const running = runProgram(["sh", "-c", script], stoppable);
    await vi.waitUntil(() => existsSync(folder.path("started")), 30_000);
    controller.abort();
    await expect(running).rejects.toThrow("cancelled");
    await runProgram(["sh", "-c", "touch go; sleep 0.2"], { ...options, cwd: folder.dir });
    expect(existsSync(folder.path("keyed"))).toBe(false);
  });

  it("that does not exist is named", async () => {
    await expect(runProgram(["./no-such-ptt"], options)).rejects.toThrow("no-such-ptt ENOENT");
  });
});

describe("a template", () => {
  it("spells the frequency as the radio wants it", () => {
    const values = { frequencyHz: "7100000", serial: "Б-001/2", value: "-15.5" };
    expect(fillCommand("FA{frequencyHz:11}; {frequencyMHz} {serial} {value}", values)).toBe(
      "FA00007100000; 7.1 Б-001/2 -15.5",
    );
  });

  it.each(["A;*RST", "A\nOUTP ON", 'A"', "$(reboot)", "--force", "a b", "a/../b", "A?"])(
    "refuses the serial number %j",
    (serial) => expect(() => fillCommand("NAME {serial}", { serial })).toThrow("cannot go into"),
  );
});
