import { describe, expect, it, onTestFinished } from "vitest";
import { connectStandard, STANDARD_DRIVERS, standardCandidates } from "../../drivers/standards.ts";
import { BenchSession } from "../../src/measure/bench-session.ts";
import { benchAt, simulate } from "../support/bench.ts";
import { scriptedContext } from "../support/scripted-resource.ts";

const { signal } = new AbortController();
const AFRESH = { afresh: true };

async function connect(address, driver) {
  const session = new BenchSession(benchAt(address, { reference: { address, driver } }));
  onTestFinished(() => session.close());
  return (await session.reference(signal)).driver;
}

async function scripted(name, script) {
  const driver = STANDARD_DRIVERS.find((each) => each.name === name);
  return connectStandard(driver, scriptedContext(script).context, signal);
}

describe.each(["srs-prs10", "srs-fs740", "hp-z3801a"])("%s", (model) => {
  it("shows a loss of lock between two looks, but not to the next point", async () => {
    const { address, reference } = await simulate(model);
    const standard = await connect(address, model);
    const state = async (afresh) => (await standard.status(signal, { afresh })).state;
    expect([await state(true), await state(false)]).toEqual(["locked", "locked"]);
    reference.dropOut();
    expect(await state(false)).toBe("unlocked");
    reference.dropOut();
    expect(await state(true)).toBe("locked");
  });

  it("is found on a serial port with no driver named", { timeout: 20_000 }, async () => {
    const standard = await connect((await simulate(model, { protocol: "serial" })).address);
    expect([standard.driver, (await standard.status(signal, AFRESH)).state]).toEqual([
      model,
      "locked",
    ]);
  });
});

describe("a PRS10 whose rubidium loop says that it is locked", () => {
  const look = async (followsPulses, flags) => {
    const status = ["ST?", flags];
    const identity = [[""], ["ID?", "PRS10_3.24_SN_19957"]];
    const script = [...identity, status, ["LO?", "1"], ["PL?", followsPulses], status];
    return (await scripted("srs-prs10", script)).status(signal, AFRESH);
  };

  it.each([
    ["0", "0,0,0,0,129,32", "locked"],
    ["0", "0,0,0,4,1,0", "unlocked"],
    ["1", "0,0,16,0,4,0", "unlocked"],
    ["1", "0,0,0,0,68,0", "unlocked"],
    ["1", "0,0,0,0,2,0", "unlocked"],
    ["1", "0,0,0,0,4,128", "unlocked"],
  ])("with PL %s and ST %s is %s", async (followsPulses, flags, state) => {
    expect((await look(followsPulses, flags)).state).toBe(state);
  });

  it("is not believed without its flags", async () => {
    await expect(look("0", "")).rejects.toMatchObject({ kind: "bad-reply" });
  });
});

it("a Z3801A's holdover flag counts, whatever else it says", async () => {
  const standard = await scripted("hp-z3801a", [
    ["*IDN?", ""],
    ["*IDN?", "HEWLETT-PACKARD,58503A,3542A05653,3543-A"],
    [":SYNC:STAT?", "LOCK"],
    [":SYNC:FFOM?", "+0"],
    [":SYNC:HOLD:DUR?", "+2.00000E+000,1"],
  ]);
  expect((await standard.status(signal, AFRESH)).detail).toMatch(/in holdover$/);
});

it.each([
  [undefined, ["19200 7 odd", "9600 8 none"]],
  [{ baudRate: 9600 }, ["9600 8 none"]],
  [{ baudRate: 2400 }, ["2400 7 odd"]],
])("with the settings %j, a Z3801A or 58503 is tried at %j", (line, expected) => {
  const links = standardCandidates("ASRL1::INSTR", { driver: "hp-z3801a", line });
  const shown = ({ baudRate, dataBits = 8, parity = "none" }) =>
    `${baudRate} ${dataBits} ${parity}`;
  expect(links.map(({ link }) => shown(link.line))).toEqual(expected);
});
