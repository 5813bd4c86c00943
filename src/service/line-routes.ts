import { readFileSync } from "node:fs";
import type { FastifyInstance } from "fastify";
import { InputError } from "../common/errors.ts";
import { packagePath } from "../common/package.ts";
import { LINE_STATE, objectOf, responses, TEXT } from "./api-schemas.ts";
import type { Line } from "./line.ts";

const PAGE_FILES = {
  "index.html": "text/html",
  "page.js": "text/javascript",
  "page.css": "text/css",
};

export function addLineRoutes(app: FastifyInstance, line: Line): void {
  app.get(
    "/healthz",
    {
      schema: {
        summary: "Whether the line can test now",
        response: responses({ 200: LINE_STATE, 503: LINE_STATE }),
      },
    },
    async (_request, reply) => {
      await line.check();
      const { state } = line;
      const ok = !state.hold && state.instruments.length > 0;
      return reply.code(ok ? 200 : 503).send({ ok, ...state });
    },
  );
  app.post(
    "/api/resume",
    {
      schema: {
        summary: "End a hold after fails in a row",
        response: responses({ 200: LINE_STATE }),
      },
    },
    async () => {
      await line.resume();
      return line.state;
    },
  );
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
  for (const [name, type] of Object.entries(PAGE_FILES)) {
    app.get(`/${name.replace("index.html", "")}`, { schema: { hide: true } }, (_request, reply) =>
      reply.type(`${type}; charset=utf-8`).send(readFileSync(packagePath("dist", "page", name))),
    );
  }
}
