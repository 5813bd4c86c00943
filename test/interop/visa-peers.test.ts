import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, it, onTestFinished } from "vitest";
import { openResource } from "../../src/visa/open.ts";
import { simulate } from "../support/bench.ts";
import { PYTHON, runPeer } from "../support/peers.ts";

// These peers know VXI-11 only through the portmapper's own port, which takes root.
const PORTMAPPED = { protocol: "vxi11", portmapperPort: 111 };

it.each([{ protocol: "socket" }, PORTMAPPED, { protocol: "serial" }])(
  "PyVISA-py measures over $protocol",
  async (options) => {
    const { address } = await simulate("keysight-53230a", options);
    const output = await runPeer(PYTHON, [
      "test/interop/visa_client.py",
      address.replace(/,\d+/, ""),
    ]);
    expect(output).toMatch(/53230A.*\n\[156800000, 156800000, 156800000\]/);
  },
);

it.each([{ protocol: "socket" }, PORTMAPPED])(
  "lxi-tools identifies over $protocol",
  async (options) => {
    const { port } = await simulate("keysight-n9020a", options);
    const raw = options.protocol === "socket" ? ["--raw", "--port", `${port}`] : [];
    expect(await runPeer("lxi", ["scpi", "--address", "127.0.0.1", ...raw, "*IDN?"])).toContain(
      "N9020A",
    );
  },
);

it("our client talks to a server on another implementation's RPC code", async () => {
  const server = spawn(PYTHON, ["test/interop/vxi11_server.py"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void server.kill());
  const [port] = await once(server.stdout, "data");
  const device = await openResource(`TCPIP::127.0.0.1,${Number(port)}::inst0::INSTR`);
  expect(await device.query("LONGER:THAN:ONE:WRITE?")).toBe("LONGER:THAN:ONE:WRITE?");
  await device.close();
});
