import type { FastifyInstance } from "fastify";
import { objectOf } from "./api-schemas.ts";
import type { Line } from "./line.ts";
import type { LineEvent } from "./messages.ts";

const HEARTBEAT_MS = 2000;
const MAX_BACKLOG_BYTES = 1024 * 1024;

export function addEventStream(app: FastifyInstance, line: Line): void {
  const operator = {
    type: "string",
    description: "If present, this client answers prompts. With ru, they are in Russian",
  };
  const schema = {
    summary: "Server-sent events",
    querystring: { ...objectOf({ operator }), additionalProperties: true },
  };
  app.get<{ Querystring: { operator?: string } }>(
    "/api/events",
    { schema, exposeHeadRoute: false },
    ({ query }, reply) => {
      const stream = reply.hijack().raw;
      if (stream.destroyed) return;
      stream.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
      const send = (event: LineEvent): void => {
        // A client that does not read is cut off. It gets the state afresh when it comes back.
        if (stream.writableLength > MAX_BACKLOG_BYTES) stream.destroy();
        else stream.write(`event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`);
      };
      const sendState = (): void => send({ type: "state", state: line.state });
      const heartbeat = setInterval(sendState, HEARTBEAT_MS);
      const finish = (): void => {
        clearInterval(heartbeat);
        stream.end();
      };
      sendState();
      const subscription = line.events$.subscribe({ next: send, complete: finish });
      const pages = Number(query.operator !== undefined);
      line.operator.openPages += pages;
      if (pages > 0) line.operator.language = query.operator === "ru" ? "ru" : "en";
      stream.on("close", () => {
        line.operator.openPages -= pages;
        clearInterval(heartbeat);
        subscription.unsubscribe();
      });
    },
  );
}
