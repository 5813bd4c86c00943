import type { FastifyInstance } from "fastify";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Line } from "./line.ts";
import type { LineState } from "./messages.ts";

const RUN_BUCKETS_S = [0.1, 0.3, 1, 3, 10, 30, 100, 1000, 10_000];

const GAUGES: [name: string, help: string, read: (state: LineState) => number | boolean][] = [
  ["line_held", "1 while the line is held", ({ hold }) => hold !== null],
  ["queued_units", "Units waiting", ({ queued }) => queued],
  ["prompt_open", "1 while a prompt waits for the operator", ({ prompt }) => prompt !== null],
  [
    "locked",
    "1 if the last check of the bench found every instrument locked",
    ({ lock }) => lock.length > 0 && lock.every(({ state }) => state === "locked"),
  ],
  [
    "central_failing",
    "1 if the last sync with the central database failed",
    ({ central }) => Boolean(central?.fault),
  ],
];

export function addMetrics(app: FastifyInstance, line: Line): void {
  const register = new Registry();
  const named = (name: string, help: string) => ({
    name: `freqcheck_${name}`,
    help,
    registers: [register],
  });
  collectDefaultMetrics({ register });
  const gauges = GAUGES.map(([name, help, read]) => ({
    gauge: new Gauge(named(name, help)),
    read,
  }));
  const runs = new Counter({
    ...named("runs_total", "Stored runs"),
    labelNames: ["profile", "verdict"],
  });
  const untested = new Counter({
    ...named("untested_total", "Units that were refused, or whose result was not stored"),
    labelNames: ["code"],
  });
  const durations = new Histogram({
    ...named("run_duration_seconds", "How long complete runs took"),
    buckets: RUN_BUCKETS_S,
  });
  line.events$.subscribe((event) => {
    if (event.type === "untested") untested.labels(event.reason.code).inc();
    if (event.type !== "result") return;
    const { profileName, verdict, status, startedAt, finishedAt } = event.run;
    runs.labels(`${profileName}`, `${verdict}`).inc();
    if (status === "complete" && finishedAt)
      durations.observe((Date.parse(finishedAt) - Date.parse(startedAt)) / 1000);
  });
  app.get("/metrics", { schema: { summary: "Prometheus metrics" } }, async (_request, reply) => {
    for (const { gauge, read } of gauges) gauge.set(Number(read(line.state)));
    return reply.type(register.contentType).send(await register.metrics());
  });
}
