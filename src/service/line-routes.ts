import { readFileSync } from "node:fs";
import type { FastifyInstance } from "fastify";
import { Counter, collectDefaultMetrics, Gauge, Registry } from "prom-client";
import { InputError } from "../common/errors.ts";
import { packagePath } from "../common/package.ts";
import type { Line } from "./line.ts";
import type { LineEvent } from "./messages.ts";
import { objectOf, TEXT } from "./run-routes.ts";

const HEARTBEAT_MS = 2000;
const MAX_BACKLOG_BYTES = 1024 * 1024;
const PAGE_FILES = {
  "index.html": "text/html",
  "page.js": "text/javascript",
  "page.css": "text/css",
};

export function addLineRoutes(app: FastifyInstance, line: Line): void {
  app.get(
    "/healthz",
    { schema: { summary: "Whether the line can test now" } },
    async (_request, reply) => {
      if (!line.state.current) await line.keeper.check();
      const { state } = line;
      return reply.code(state.hold ? 503 : 200).send({ ok: !state.hold, ...state });
    },
  );
  app.post("/api/resume", { schema: { summary: "End a hold after fails in a row" } }, async () => {
    await line.resume();
    return line.state;
  });
  app.post<{ Body: { id: string; answer?: string } }>(
    "/api/prompt",
    {
      schema: {
        summary: "Answer the open prompt",
        body: objectOf({ id: TEXT, answer: TEXT }, ["id"]),
      },
    },
    ({ body }) => {
      if (line.operator.answer(body.id, body.answer ?? "")) return {};
      throw new InputError("no-such-prompt", "That prompt is no longer open.");
    },
  );
  addEvents(app, line);
  addMetrics(app, line);
  for (const [name, type] of Object.entries(PAGE_FILES)) {
    app.get(`/${name.replace("index.html", "")}`, { schema: { hide: true } }, (_request, reply) =>
      reply.type(`${type}; charset=utf-8`).send(readFileSync(packagePath("dist", "page", name))),
    );
  }
}

function addEvents(app: FastifyInstance, line: Line): void {
  app.get<{ Querystring: { operator?: string } }>(
    "/api/events",
    { schema: { summary: "Server-sent events" } },
    ({ query }, reply) => {
      const stream = reply.hijack().raw;
      stream.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
      const send = (event: LineEvent): void => {
        // A client that does not read is cut off. It gets the state afresh when it comes back.
        if (stream.writableLength > MAX_BACKLOG_BYTES) stream.destroy();
        else stream.write(`event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`);
      };
      const sendState = (): void => send({ type: "state", state: line.state });
      const heartbeat = setInterval(sendState, HEARTBEAT_MS);
      const subscription = line.events$.subscribe({ next: send, complete: () => stream.destroy() });
      const pages = Number(query.operator !== undefined);
      line.operator.openPages += pages;
      stream.on("close", () => {
        line.operator.openPages -= pages;
        clearInterval(heartbeat);
        subscription.unsubscribe();
      });
      sendState();
    },
  );
}

function addMetrics(app: FastifyInstance, line: Line): void {
  const register = new Registry();
  const registers = [register];
  collectDefaultMetrics({ register });
  const runs = new Counter({
    name: "freqcheck_runs_total",
    help: "Stored runs",
    labelNames: ["profile", "verdict"],
    registers,
  });
  const held = new Gauge({
    name: "freqcheck_line_held",
    help: "1 while the line is held",
    registers,
  });
  const queued = new Gauge({ name: "freqcheck_queued_units", help: "Units waiting", registers });
  line.events$.subscribe((event) => {
    if (event.type === "result")
      runs.labels(`${event.run.profileName}`, `${event.run.verdict}`).inc();
  });
  app.get("/metrics", { schema: { summary: "Prometheus metrics" } }, async (_request, reply) => {
    held.set(Number(line.state.hold !== null));
    queued.set(line.state.queued);
    return reply.type(register.contentType).send(await register.metrics());
  });
}
