import swagger from "@fastify/swagger";
import fastify, { type FastifyError, type FastifyInstance, LogController } from "fastify";
import { FreqcheckError, InputError, messageOf } from "../common/errors.ts";
import { PROGRAM_VERSION } from "../common/package.ts";
import { syncRuns } from "../store/central.ts";
import { type Access, admit, isLoopback, TOKEN_VARIABLE } from "./guard.ts";
import { Line, type LineOptions } from "./line.ts";
import { addLineRoutes } from "./line-routes.ts";
import { addRunRoutes } from "./run-routes.ts";
import { repeatOn, startOnCarrier, startOnScans } from "./triggers.ts";

export interface ServiceOptions extends LineOptions, Access {
  /** Default: 127.0.0.1. Any but a loopback address needs a token. */
  host?: string;
  port: number;
  centralUrl?: string;
  /** Starts this profile on a scan, or when a carrier appears. */
  trigger?: { profile: string; scanner?: string; onCarrier?: boolean };
  /** Takes the log, a JSON object a line. */
  log?: NodeJS.WritableStream;
}

export interface Service {
  url: string;
  line: Line;
  close(): Promise<void>;
}

const MAX_BODY_BYTES = 16 * 1024;
const SYNC_EVERY_MS = 5000;
const HTTP_STATUS: Readonly<Record<string, number>> = {
  unauthorized: 401,
  forbidden: 403,
  "no-such-run": 404,
  "no-such-profile": 404,
  "key-reused": 409,
  "queue-full": 429,
  "line-held": 503,
};

export async function startService(options: ServiceOptions): Promise<Service> {
  const { host = "127.0.0.1", port, trigger, centralUrl, store } = options;
  if (!isLoopback(host) && !options.token) {
    throw new InputError(
      "token-required",
      `To listen on ${host}, set ${TOKEN_VARIABLE} to a long secret.`,
    );
  }
  const line = new Line(options);
  if (trigger) line.profile(trigger.profile);
  const app = await buildApp(line, options);
  const url = await app.listen({ host, port }).catch((error) => {
    throw new InputError(
      "port-unavailable",
      `Cannot listen on ${host}:${port}: ${messageOf(error)}`,
    );
  });
  const chores = [
    line.keeper.check(),
    centralUrl && repeatOn(line, SYNC_EVERY_MS, () => syncRuns(store, centralUrl, line.signal)),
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

async function buildApp(line: Line, options: ServiceOptions): Promise<FastifyInstance> {
  const app = fastify({
    logger: options.log ? { stream: options.log } : false,
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: MAX_BODY_BYTES,
    forceCloseConnections: true,
    ajv: { customOptions: { removeAdditional: false } },
  });
  await app.register(swagger, {
    openapi: { info: { title: "freqcheck", version: PROGRAM_VERSION } },
  });
  app.addHook("onRequest", async (request, reply) => {
    reply.header(
      "content-security-policy",
      "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'",
    );
    admit(request, options);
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
  addLineRoutes(app, line);
  app.get("/openapi.json", { schema: { hide: true } }, () => app.swagger());
  logEvents(app, line);
  return app;
}

function logEvents({ log }: FastifyInstance, line: Line): void {
  let lastHold: string | undefined;
  line.events$.subscribe((event) => {
    if (event.type === "notice") log.warn(event.message);
    if (event.type === "result") {
      const { id, serial, profileName, verdict } = event.run;
      log.info({ id, serial, profileName, verdict }, "run stored");
    }
    if (event.type !== "state" || event.state.hold?.reason.message === lastHold) return;
    lastHold = event.state.hold?.reason.message;
    log.warn({ reason: lastHold }, lastHold ? "line held" : "line running");
  });
}
