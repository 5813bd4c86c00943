import { expect, test } from "vitest";
import { connectMeter, meterLinks } from "../../drivers/registry.ts";
import { scriptedContext } from "../support/scripted-resource.ts";

function connect(idn, driver, role = "counter") {
  const { context } = scriptedContext([
    ["*IDN?", idn],
    ["*OPT?", "010,0,0,0,400"],
  ]);
  return connectMeter(context, role, { address: "", driver }, new AbortController().signal);
}

test("identifies a counter by its model, whoever the maker", async () => {
  const idn = "Keysight Technologies, 53220A, MY63260252, 03.02";
  expect(await connect(idn)).toMatchObject({
    driver: "keysight-53220a",
    identity: {
      idn,
      maker: "Keysight Technologies",
      model: "53220A",
      serial: "MY63260252",
      firmware: "03.02",
      options: ["010", "400"],
    },
  });
});

test("frees an instrument that an earlier user's query still holds", async () => {
  const { context, expectFinished } = scriptedContext([
    ["*IDN?", { fails: "timeout" }],
    ["(clear)"],
    ["*IDN?", "HEWLETT-PACKARD,53131A,0,3944"],
    ["*OPT?", "0,0"],
  ]);
  context.resource.address = "TCPIP::127.0.0.1::gpib0,3::INSTR";
  const meter = await connectMeter(context, "counter", {}, new AbortController().signal);
  expect(meter.driver).toBe("hp-53131a");
  expectFinished();
});

test("looks past the readings of a counter that was left streaming", async () => {
  const { context } = scriptedContext([
    ["*IDN?", "156.8007000e+6Hz"],
    ["(clear)"],
    ["*IDN?", "Thurlby-Thandar, TF960, 0, 1.20"],
  ]);
  const meter = await connectMeter(context, "counter", {}, new AbortController().signal);
  expect(meter.identity.model).toBe("TF960");
});

test.each([
  [{}, [115_200, undefined]],
  [{ line: { baudRate: 4800 } }, [4800]],
  [{ driver: "Aim-TTi TF960" }, [115_200]],
  [{ driver: "CNT-91" }, [undefined]],
  [{ address: "TCPIP::127.0.0.1::5025::SOCKET" }, [undefined]],
])("a counter with %j is tried at %j baud", (settings, rates) => {
  const links = meterLinks("counter", { address: "ASRL/dev/ttyUSB0::INSTR", ...settings });
  expect(links.map(({ line }) => line.baudRate)).toEqual(rates);
});

test.each(["keysight-53230a", "Agilent-53230A", "53230A"])("%s names a driver", async (name) => {
  expect((await connect("Acme,Clone,1,1", name)).driver).toBe("keysight-53230a");
});

test("a recognised model is not credited with a better one's driver", async () => {
  expect((await connect("Agilent,53220A,1,1", "keysight-53230a")).driver).toBe("keysight-53220a");
});

test("refuses an unknown instrument, a wrong role and an unknown driver", async () => {
  await expect(connect("Acme,Clone,1,1")).rejects.toMatchObject({ kind: "unsupported" });
  await expect(connect("Agilent,53230A,1,1", undefined, "analyzer")).rejects.toThrow(/"counter"/);
  await expect(connect("", "hp-53132a-talk-only", "analyzer")).rejects.toThrow(/"counter"/);
  await expect(connect("", "acme")).rejects.toMatchObject({ code: "unknown-driver" });
});
