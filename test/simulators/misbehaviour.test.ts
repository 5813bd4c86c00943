import { expect, test } from "vitest";
import { parseFaults } from "../../simulators/fault-names.ts";
import { connectTo, startCounter } from "./client.ts";

const startWith = (...faults) => startCounter({ faults: parseFaults(["readings=1.5", ...faults]) });

test.each([
  [["late-reply=20"], "READ?\n*OPC?", "1.5\n1\n"],
  [["no-reply"], "READ?\n*OPC?", "1\n"],
  [["pieces", "link-delay=1"], "READ?\n*OPC?", "1.5\n1\n"],
  [["terminator-only", "strike-after=1", "strikes=1"], "READ?\nREAD?\nREAD?", "1.5\n\n1.5\n"],
  [["terminator-only", "strike-on=*opc?"], "READ?\n*OPC?", "1.5\n\n"],
  [["decimal-comma"], "INIT;R?", "#131,5\n"],
  [["block-trailer=none"], "INIT;R?\n*OPC?", "#131.51\n"],
  [["block-trailer=crlf"], "INIT;R?\n*OPC?", "#131.5\r\n1\n"],
  [["block-trailer=late-lf"], "INIT;R?\n*OPC?", "#131.5\n1\n"],
  [["endless-errors"], "*CLS;SYST:ERR?", '-350,"Queue overflow"\n'],
  [["bad-reading=2:"], "SAMP:COUN 3;:READ?", "1.5,,1.5\n"],
])("%j: %j gets %j", async (faults, request, expected) => {
  const { write, bytes } = await startWith(...faults);
  write(request);
  expect(await bytes(expected.length)).toBe(expected);
});

test("an endless reply has no terminator", async () => {
  const { write, bytes } = await startWith("endless-reply");
  write("READ?");
  expect(await bytes(500_000)).not.toContain("\n");
});

test.each([
  ["drop-connection", "+3;EXT"],
  ["power-cycle", "+1;EXT"],
])("after %s the settings are %s", async (fault, expected) => {
  const { simulator, query } = await startWith(fault);
  await expect(query("ROSC:SOUR EXT;:SAMP:COUN 3;:READ?")).rejects.toThrow("closed");
  expect(await (await connectTo(simulator.port)).query("SAMP:COUN?;:ROSC:SOUR?")).toBe(expected);
});

test("a held connection keeps others out until a power cycle", async () => {
  const { simulator, query, socket, closed } = await startWith("held-connection");
  const askAnew = async () => (await connectTo(simulator.port)).query("*OPC?");
  await query("*OPC?");
  await expect(askAnew()).rejects.toThrow("closed");
  socket.end();
  await closed;
  await expect(askAnew()).rejects.toThrow("closed");
  simulator.powerCycle();
  expect(await askAnew()).toBe("1");
});

test("a client that sends and half-closes still gets its reply", async () => {
  const { socket, line } = await startWith();
  socket.end("READ?\n");
  expect(await line()).toBe("1.5");
});

test.each(["nope", "constructor", "pieces=0", "overload=1", "readings", "block-trailer=x"])(
  "the fault %j is refused",
  (fault) => expect(() => parseFaults([fault])).toThrow(`--fault "${fault}"`),
);
