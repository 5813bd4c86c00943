import swagger from "@fastify/swagger";
import fastify, { type FastifyError, type FastifyInstance, LogController } from "fastify";
import { FreqcheckError, InputError, messageOf } from "../common/errors.ts";
import { PROGRAM_VERSION } from "../common/package.ts";
import { checkCentralUrl } from "../store/central.ts";
import { keepSyncing } from "./chores.ts";
import { addEventStream } from "./event-stream.ts";
import { type Access, admit, isLoopback, TOKEN_VARIABLE } from "./guard.ts";
import { addLimitRoutes } from "./limit-routes.ts";
import { Line, type LineOptions } from "./line.ts";
import { addLineRoutes } from "./line-routes.ts";
import { logEvents } from "./log.ts";
import { addMetrics } from "./metrics.ts";
import { addRunRoutes } from "./run-routes.ts";
import { checkTrigger, startOnCarrier, startOnScans, type Trigger } from "./triggers.ts";

export interface ServiceOptions extends LineOptions, Access {
  /** Default: 127.0.0.1. Any but a loopback address needs a token. */
  host?: string;
  port: number;
  centralUrl?: string;
  trigger?: Trigger;
  /** Takes the log, a JSON object a line. */
  log?: NodeJS.WritableStream;
}

export interface Service {
  url: string;
  line: Line;
  close(): Promise<void>;
}

const MAX_BODY_BYTES = 16 * 1024;
const REQUEST_TIMEOUT_MS = 30_000;
const HTTP_STATUS: Readonly<Record<string, number>> = {
  unauthorized: 401,
  forbidden: 403,
  "no-such-route": 404,
  "no-such-run": 404,
  "no-such-profile": 404,
  "key-reused": 409,
  "bench-busy": 409,
  "queue-full": 429,
  "line-held": 503,
};

export async function startService(options: ServiceOptions): Promise<Service> {
  const { host = "127.0.0.1", port, trigger, centralUrl } = options;
  if (!isLoopback(host) && !options.token) {
    throw new InputError(
      "token-required",
      `To listen on ${host}, set ${TOKEN_VARIABLE} to a long secret.`,
    );
  }
  if (centralUrl) checkCentralUrl(centralUrl);
  const line = new Line(options);
  let app: FastifyInstance;
  let url: string;
  try {
    if (trigger) checkTrigger(line, trigger);
    app = await buildApp(line, options);
    url = await listen(app, host, port);
  } catch (error) {
    await line.close();
    throw error;
  }
  const chores = [
    line.check(),
    centralUrl && keepSyncing(line, centralUrl),
    trigger?.scanner && startOnScans(line, trigger.profile, trigger.scanner),
    trigger?.onCarrier && startOnCarrier(line, trigger.profile),
  ];
  return {
    url,
    line,
    async close() {
      await line.close();
      await Promise.all([app.close(), ...chores]);
    },
  };
}

function listen(app: FastifyInstance, host: string, port: number): Promise<string> {
  return app.listen({ host, port }).catch((error) => {
    const message = `Cannot listen on ${host}:${port}: ${messageOf(error)}`;
    throw new InputError("port-unavailable", message);
  });
}

async function buildApp(line: Line, options: ServiceOptions): Promise<FastifyInstance> {
  const app = fastify({
    logger: options.log ? { stream: options.log } : false,
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    forceCloseConnections: true,
    ajv: { customOptions: { removeAdditional: false } },
  });
  await app.register(swagger, {
    openapi: {
      info: { title: "freqcheck", version: PROGRAM_VERSION },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: options.token ? [{ token: [] }] : [],
    },
  });
  app.addHook("onRequest", async (request, reply) => {
    reply.header(
      "content-security-policy",
      "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'",
    );
    reply.header("cache-control", "no-store");
    admit(request, options);
    // Many clients name a type for every POST, even one with no body.
    const { headers } = request;
    if (!Number(headers["content-length"]) && !headers["transfer-encoding"])
      headers["content-type"] = undefined;
  });
  // The schemas of responses describe them, and must not strip what they leave out.
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  app.setNotFoundHandler(() => {
    throw new InputError("no-such-route", "There is no such route. /openapi.json lists them.");
  });
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const failure =
      error instanceof FreqcheckError
        ? error
        : new FreqcheckError(error.statusCode ? "bad-request" : "failure", error.message);
    const status =
      HTTP_STATUS[failure.code] ?? error.statusCode ?? (failure instanceof InputError ? 400 : 500);
    if (status === 500) request.log.error(error);
    return reply.code(status).send({ error: failure });
  });
  addRunRoutes(app, line);
  addLimitRoutes(app);
  addLineRoutes(app, line);
  addEventStream(app, line);
  addMetrics(app, line);
  app.get("/openapi.json", { schema: { hide: true } }, () => app.swagger());
  logEvents(app.log, line);
  return app;
}
