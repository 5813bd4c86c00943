import type { FastifyBaseLogger } from "fastify";
import type { Line } from "./line.ts";
import type { LineState } from "./messages.ts";

/** Logs what happens to units, and each change of the line's state once. */
export function logEvents(log: FastifyBaseLogger, line: Line): void {
  let before = line.state;
  line.events$.subscribe((event) => {
    if (event.type === "notice") log.warn(event.message);
    if (event.type === "untested")
      log.warn({ serial: event.serial, reason: event.reason.message }, "unit not tested");
    if (event.type === "result") {
      const { id, serial, profileName, status, verdict } = event.run;
      log.info({ id, serial, profileName, status, verdict }, "run stored");
    }
    if (event.type === "state") {
      logChanges(log, before, event.state);
      before = event.state;
    }
  });
}

function logChanges(log: FastifyBaseLogger, before: LineState, now: LineState): void {
  const { hold, prompt, central } = now;
  if (hold?.reason.message !== before.hold?.reason.message) {
    if (hold) log.warn({ kind: hold.kind, reason: hold.reason.message }, "line held");
    else log.info("line running");
  }
  if (prompt && prompt.id !== before.prompt?.id) log.info(prompt, "waiting for the operator");
  if (central && central.fault !== before.central?.fault) {
    if (central.fault) log.warn({ reason: central.fault }, "central database behind");
    else log.info("central database up to date");
  }
}
