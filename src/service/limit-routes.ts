import type { FastifyInstance } from "fastify";
import { describeFacts } from "../limits/facts.ts";
import type { Facts } from "../limits/limit.ts";
import { DEFAULT_RULES, loadRulePack } from "../limits/load-pack.ts";
import { resolveLimit } from "../limits/resolve.ts";
import { LIMIT, responses } from "./api-schemas.ts";

export function addLimitRoutes(app: FastifyInstance): void {
  app.get("/api/facts", { schema: { summary: "The facts that select a limit" } }, () => ({
    facts: describeFacts(loadRulePack(DEFAULT_RULES)),
  }));
  app.get<{ Querystring: Facts }>(
    "/api/limit",
    {
      schema: {
        summary: "The limit for these facts",
        description: "Each parameter is one of /api/facts: frequency=156.8MHz&station=ship.",
        response: responses({ 200: LIMIT }),
      },
    },
    ({ query }) => resolveLimit(loadRulePack(DEFAULT_RULES), { ...query }),
  );
}
