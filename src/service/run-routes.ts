import type { FastifyInstance, FastifyRequest } from "fastify";
import { InputError } from "../common/errors.ts";
import { createReport, REPORT_MEDIA_TYPES, type ReportOptions } from "../report/report.ts";
import type { RunQuery } from "../store/list-runs.ts";
import { described, objectOf, RUN, responses, STATUS, TEXT, VERDICT } from "./api-schemas.ts";
import type { Line, UnitRequest } from "./line.ts";
import { profileStatistics } from "./statistics.ts";

type ById = { Params: { id: string } };
type ReportQuery = { Querystring: { format: ReportOptions["format"]; lang?: "en" | "ru" } };

const SUBMIT = {
  summary: "Test a unit",
  headers: { type: "object", properties: { "idempotency-key": TEXT } },
  body: objectOf(
    {
      profile: TEXT,
      serial: TEXT,
      idempotencyKey: TEXT,
      queue: { type: "boolean", description: "If false, a busy bench refuses the unit" },
    },
    ["profile"],
  ),
  response: responses({ 202: described("The unit was accepted", { id: TEXT }) }),
};

const TEXT_FILTERS = [
  "before",
  "serial",
  "profileName",
  "station",
  "source",
  "since",
  "until",
  "search",
];

const HISTORY = {
  summary: "History, newest first",
  querystring: objectOf({
    ...Object.fromEntries(TEXT_FILTERS.map((name) => [name, TEXT])),
    verdict: VERDICT,
    status: STATUS,
    limit: { type: "integer", minimum: 1, maximum: 500 },
  }),
  response: responses({
    200: described("A page. Give its `next` as `before` for the one after", {
      runs: { type: "array", items: RUN },
      next: TEXT,
    }),
  }),
};

const REPORT = {
  summary: "A protocol or an export",
  querystring: objectOf({
    format: { enum: Object.keys(REPORT_MEDIA_TYPES), default: "html" },
    lang: { enum: ["en", "ru"] },
  }),
};

export function addRunRoutes(app: FastifyInstance, line: Line): void {
  const { store, profiles } = line.options;
  const response = responses({ 200: RUN });
  const resultOf = async (id: string): Promise<object> => (await line.result(id)) ?? refuseId(id);
  app.post<{ Body: UnitRequest }>(
    "/api/runs",
    { schema: SUBMIT, preValidation: requireSerialAsText },
    async ({ body, headers }, reply) => {
      const idempotencyKey = body.idempotencyKey ?? headers["idempotency-key"]?.toString();
      const id = await line.submit({ ...body, idempotencyKey });
      return reply.code(202).header("location", `/api/runs/${id}`).send({ id });
    },
  );
  app.get<{ Querystring: RunQuery }>("/api/runs", { schema: HISTORY }, ({ query }) =>
    store.listRuns(query),
  );
  app.get<ById>("/api/runs/:id", { schema: { summary: "One result", response } }, ({ params }) =>
    resultOf(params.id),
  );
  app.post<ById>(
    "/api/runs/:id/cancel",
    { schema: { summary: "Stop a run", response } },
    async ({ params }) => {
      await line.cancel(params.id);
      return resultOf(params.id);
    },
  );
  app.get<ById & ReportQuery>(
    "/api/runs/:id/report",
    { schema: REPORT },
    async ({ params: { id }, query: { format, lang } }, reply) => {
      if (!store.hasRun(id)) refuseId(id);
      const report = await createReport(store, id, { format, language: lang });
      const extension = format === "junit" ? "xml" : format;
      reply.header(
        "content-disposition",
        `inline; filename="${encodeURIComponent(id)}.${extension}"`,
      );
      return reply.type(REPORT_MEDIA_TYPES[format]).send(report);
    },
  );
  app.get("/api/profiles", { schema: { summary: "The profiles on offer" } }, () => ({
    profiles: [...profiles].map(([name, profile]) => ({ name, title: profile.name })),
  }));
  app.get<{ Params: { name: string } }>(
    "/api/profiles/:name/statistics",
    { schema: { summary: "Yield and Cpk" } },
    ({ params: { name } }) => {
      line.profile(name);
      return profileStatistics(store, name);
    },
  );
}

function refuseId(id: string): never {
  const message = `There is no run ${JSON.stringify(id)}. Give the whole id that POST /api/runs answered.`;
  throw new InputError("no-such-run", message);
}

/** The validator would turn a number into text, and a long one has lost its last digits by then. */
async function requireSerialAsText({ body }: FastifyRequest): Promise<void> {
  const { serial = "" } = Object(body);
  if (typeof serial !== "string")
    throw new InputError("bad-serial", "Send the serial number as a JSON string.");
}
