import type { FastifyInstance } from "fastify";
import { describeFacts } from "../limits/facts.ts";
import type { Facts } from "../limits/limit.ts";
import { DEFAULT_RULES, loadRulePack } from "../limits/load-pack.ts";
import { resolveLimit } from "../limits/resolve.ts";
import { createReport, REPORT_MEDIA_TYPES, type ReportOptions } from "../report/report.ts";
import type { RunQuery } from "../store/list-runs.ts";
import type { Line } from "./line.ts";
import { profileStatistics } from "./statistics.ts";

type ById = { Params: { id: string } };

export const TEXT = { type: "string", maxLength: 200 };
const FILTERS = [
  "before",
  "serial",
  "profileName",
  "station",
  "verdict",
  "status",
  "source",
  "since",
  "until",
  "search",
];

export function objectOf(properties: object, required: string[] = []): object {
  return { type: "object", properties, required, additionalProperties: false };
}

export function addRunRoutes(app: FastifyInstance, line: Line): void {
  const { store, profiles } = line.options;
  app.post<{ Body: { profile: string; serial?: string; idempotencyKey?: string } }>(
    "/api/runs",
    {
      schema: {
        summary: "Test a unit",
        body: objectOf({ profile: TEXT, serial: TEXT, idempotencyKey: TEXT }, ["profile"]),
      },
    },
    async ({ body, headers }, reply) => {
      const key = body.idempotencyKey ?? headers["idempotency-key"]?.toString();
      const id = await line.submit(body.profile, body.serial, key);
      return reply.code(202).header("location", `/api/runs/${id}`).send({ id });
    },
  );
  const filters = objectOf({
    ...Object.fromEntries(FILTERS.map((name) => [name, TEXT])),
    limit: { type: "integer", minimum: 1, maximum: 500 },
  });
  app.get<{ Querystring: RunQuery }>(
    "/api/runs",
    { schema: { summary: "History, newest first", querystring: filters } },
    ({ query }) => store.listRuns(query),
  );
  app.get<ById>("/api/runs/:id", { schema: { summary: "One result" } }, ({ params }) =>
    line.result(params.id),
  );
  app.post<ById>(
    "/api/runs/:id/cancel",
    { schema: { summary: "Stop a run" } },
    async ({ params }) => {
      await line.cancel(params.id);
      return line.result(params.id);
    },
  );
  const reportQuery = objectOf({
    format: { enum: Object.keys(REPORT_MEDIA_TYPES), default: "html" },
    lang: { enum: ["en", "ru"] },
  });
  app.get<ById & { Querystring: { format: ReportOptions["format"]; lang?: "en" | "ru" } }>(
    "/api/runs/:id/report",
    { schema: { summary: "A protocol or an export", querystring: reportQuery } },
    async ({ params, query: { format, lang } }, reply) => {
      const report = await createReport(store, params.id, { format, language: lang });
      return reply.type(REPORT_MEDIA_TYPES[format]).send(report);
    },
  );
  app.get("/api/profiles", { schema: { summary: "The profiles on offer" } }, () => ({
    profiles: [...profiles].map(([name, profile]) => ({ name, title: profile.name })),
  }));
  app.get<ById>(
    "/api/profiles/:id/statistics",
    { schema: { summary: "Yield and Cpk" } },
    ({ params }) => profileStatistics(store, params.id),
  );
  app.get("/api/facts", { schema: { summary: "The facts that select a limit" } }, () => ({
    facts: describeFacts(loadRulePack(DEFAULT_RULES)),
  }));
  app.get<{ Querystring: Facts }>(
    "/api/limit",
    { schema: { summary: "The limit for these facts" } },
    ({ query }) => resolveLimit(loadRulePack(DEFAULT_RULES), { ...query }),
  );
}
