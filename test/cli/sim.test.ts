import { once } from "node:events";
import { expect, test } from "vitest";
import { connectTo, READY, startCounter } from "../simulators/client.ts";
import { freqcheck, startFreqcheck } from "../support/command.ts";

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("it serves until %s, even with a client waiting", async (signal, status) => {
  const flags = "--port 0 --json --frequency 10MHz --offset -3Hz --time-scale 0".split(" ");
  const { child, output, finished } = startFreqcheck(["sim", "keysight-53230a", ...flags]);
  await once(child.stdout, "data");
  const { address, port } = JSON.parse(output.stdout);
  expect(address).toBe(`TCPIP::127.0.0.1::${port}::SOCKET`);
  const { query } = await connectTo(port);
  const reading = await query(`${READY};:MEAS:FREQ? 20E6\nMEAS:FREQ? (@2)`);
  expect(Number(reading)).toBeCloseTo(9_999_997, 1);
  child.kill(signal);
  expect(await finished).toMatchObject({ status, stderr: "" });
});

test("an unknown model and a port in use are refused", async () => {
  const { simulator } = await startCounter();
  const [model, port] = await Promise.all([
    freqcheck(["sim", "keysight-1"]),
    freqcheck(["sim", "keysight-53230a", "--port", String(simulator.port)]),
  ]);
  expect(model).toMatchObject({ status: 2, stderr: expect.stringContaining("keysight-53230a") });
  expect(port).toMatchObject({ status: 2, stderr: expect.stringContaining("Choose another") });
});
