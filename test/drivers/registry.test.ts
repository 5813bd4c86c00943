import { expect, test } from "vitest";
import { connectMeter } from "../../drivers/registry.ts";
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

test.each(["keysight-53230a", "Agilent-53230A", "53230A"])("%s names a driver", async (name) => {
  expect((await connect("Acme,Clone,1,1", name)).driver).toBe("keysight-53230a");
});

test("a recognised model is not credited with a better one's driver", async () => {
  expect((await connect("Agilent,53220A,1,1", "keysight-53230a")).driver).toBe("keysight-53220a");
});

test("refuses an unknown instrument, a wrong role and an unknown driver", async () => {
  await expect(connect("Acme,Clone,1,1")).rejects.toMatchObject({ kind: "unsupported" });
  await expect(connect("Agilent,53230A,1,1", undefined, "analyzer")).rejects.toThrow(/"counter"/);
  await expect(connect("", "acme")).rejects.toMatchObject({ code: "unknown-driver" });
});
