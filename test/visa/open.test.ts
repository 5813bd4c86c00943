import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { InputError } from "../../src/common/errors.ts";
import { openResource } from "../../src/visa/open.ts";
import { startLineServer } from "../support/line-server.ts";

/** The instrument echoes each query, except those that `special` handles. */
async function open(special = {}, options = {}) {
  const server = await startLineServer((line, socket) => {
    if (line in special) special[line](socket);
    else if (line.endsWith("?")) socket.write(`${line}\n`);
  });
  const resource = await openResource(server.address, options);
  onTestFinished(() => resource.close());
  return { server, resource };
}

/** Answers `SLOW?` only once the next query has come, just ahead of that query's own reply. */
function lateReply() {
  let waiting = null;
  return {
    "SLOW?": (socket) => {
      waiting = socket;
    },
    "NEXT?": (socket) => {
      waiting?.write("late\n");
      socket.write("next\n");
    },
  };
}

test("exchanges asked for together run in order, each with its own reply", async () => {
  const { server, resource } = await open();
  const replies = [resource.query("A?"), resource.write("B"), resource.query("C?")];
  expect(await Promise.all(replies)).toEqual(["A?", undefined, "C?"]);
  expect(server.lines).toEqual(["A?", "B", "C?"]);
  expect(server.sockets).toHaveLength(1);
});

test("a reply that comes after its deadline does not answer the next query", async () => {
  const { server, resource } = await open(lateReply());
  await expect(resource.query("SLOW?", { timeoutMs: 50 })).rejects.toMatchObject({
    kind: "timeout",
    instrument: server.address,
    command: "SLOW?",
  });
  expect(await resource.query("NEXT?")).toBe("next");
});

test("nor does the reply to an aborted query", async () => {
  const { server, resource } = await open(lateReply());
  const abort = new AbortController();
  const slow = resource.query("SLOW?", { signal: abort.signal });
  await vi.waitFor(() => expect(server.lines).toEqual(["SLOW?"]));
  abort.abort();
  await expect(slow).rejects.toMatchObject({ kind: "aborted" });
  expect(await resource.query("NEXT?")).toBe("next");
});

test("nor does the reply to a query that was sent as a write", async () => {
  const { resource } = await open(lateReply());
  await resource.write("SLOW?");
  expect(await resource.query("NEXT?")).toBe("next");
});

test("an exchange aborted in the queue is never sent, and lets none overtake", async () => {
  const { server, resource } = await open({ "SLOW?": () => {} });
  const abort = new AbortController();
  const slow = resource.query("SLOW?");
  const dropped = resource.query("B?", { signal: abort.signal });
  const last = resource.query("C?");
  abort.abort();
  await expect(dropped).rejects.toMatchObject({ kind: "aborted" });
  await vi.waitFor(() => expect(server.lines).toEqual(["SLOW?"]));
  server.sockets[0].write("slow\n");
  expect(await Promise.all([slow, last])).toEqual(["slow", "C?"]);
  expect(server.lines).toEqual(["SLOW?", "C?"]);
});

test.each([
  ["a whole line", "one\nextra\n", 1],
  ["half a line, by reconnecting", "one\next", 2],
])("drops unsolicited bytes: %s", async (_, sent, connections) => {
  const { server, resource } = await open({ "ONE?": (socket) => socket.write(sent) });
  expect(await resource.query("ONE?")).toBe("one");
  expect(await resource.query("TWO?")).toBe("TWO?");
  expect(server.sockets).toHaveLength(connections);
});

test("an endless reply ends at the size limit, and the session goes on", async () => {
  const flood = (socket) => socket.write("9".repeat(65_536), (error) => error || flood(socket));
  const { resource } = await open({ "ALL?": flood }, { maxReplyBytes: 3_000_000 });
  await expect(resource.query("ALL?")).rejects.toMatchObject({ kind: "reply-too-large" });
  expect(await resource.query("A?")).toBe("A?");
});

test("a dropped link stays an error until it is cleared", async () => {
  const { server, resource } = await open({ "BYE?": (socket) => socket.end("+1.56") });
  await expect(resource.query("BYE?")).rejects.toMatchObject({ kind: "disconnected" });
  await expect(resource.write("A")).rejects.toMatchObject({ kind: "disconnected", command: "A" });
  expect(server.sockets).toHaveLength(1);
  await resource.clear();
  expect(await resource.query("A?")).toBe("A?");
});

test("a link dropped while idle is not reopened unasked", async () => {
  const { server, resource } = await open();
  await resource.query("A?");
  await once(server.sockets[0].end(), "close");
  await expect(resource.query("B?")).rejects.toMatchObject({ kind: "disconnected" });
  expect(server.sockets).toHaveLength(1);
});

test("nobody listening", async () => {
  const server = await startLineServer(() => {});
  await server.stop();
  await expect(openResource(server.address)).rejects.toMatchObject({
    kind: "unreachable",
    message: expect.stringContaining("ECONNREFUSED"),
  });
});

test.each(["A\n*RST", "A\r"])("refuses the command %j", async (command) => {
  const { server, resource } = await open();
  await expect(resource.write(command)).rejects.toThrow(InputError);
  await resource.query("B?");
  expect(server.lines).toEqual(["B?"]);
});

test("closing ends all that is pending, and frees the socket", async () => {
  const { server, resource } = await open({ "SLOW?": () => {} });
  const pending = Promise.allSettled([resource.query("SLOW?"), resource.query("A?")]);
  await vi.waitFor(() => expect(server.lines).toEqual(["SLOW?"]));
  await Promise.all([resource.close(), resource.close(), once(server.sockets[0], "close")]);
  expect((await pending).map(({ reason }) => reason.kind)).toEqual([
    "disconnected",
    "disconnected",
  ]);
  await expect(resource.clear()).rejects.toMatchObject({ kind: "disconnected" });
});

test("a block larger than the link's buffers arrives whole", async () => {
  const payload = Buffer.alloc(5_000_000, "0123456789\n");
  const send = (socket) => socket.write(Buffer.concat([Buffer.from("#75000000"), payload]));
  const { resource } = await open({ "BIG?": send });
  expect((await resource.queryBlock("BIG?")).equals(payload)).toBe(true);
  expect(await resource.query("A?")).toBe("A?");
});
