import { describe, expect, it, vi } from "vitest";
import { stringify } from "yaml";
import { fillCommand } from "../../src/campaign/template.ts";
import { runProfile } from "../../src/measure/run.ts";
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

  it.each(["SIGINT", "SIGTERM", "SIGKILL"])("after %s", async (signal) => {
    const { radio, document, simulator } = await riggedBench({ simulator: { timeScale: 1 } });
    const folder = scratch();
    folder.write("radio.yaml", stringify({ ...MARINE_PROFILE, ...LONG }));
    folder.write("bench.yaml", stringify(document));
    const command = [["run", "radio.yaml", "--bench", "bench.yaml"], { cwd: folder.dir }];
    const { child, finished } = startFreqcheck(...command);
    await vi.waitFor(() => expect(radio.keyed).toBe(true), 30_000);
    child.kill(signal);
    await finished;
    if (signal === "SIGKILL") {
      // The next run unkeys first, even if it gets no further.
      await simulator.close();
      await freqcheck(...command);
    }
    expect(radio.keyed).toBe(false);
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
