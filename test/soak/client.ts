import { setTimeout as delay } from "node:timers/promises";

const POLL_MS = 4;
const HANG_MS = 60_000;

/** Asks until `isAwaited`, and gives that answer. */
async function poll(url, isAwaited, subject) {
  const deadlineMs = performance.now() + HANG_MS;
  for (;;) {
    const answer = await (await fetch(url)).json();
    if (isAwaited(answer)) return answer;
    if (performance.now() > deadlineMs)
      throw new Error(`The line hangs at ${JSON.stringify(subject)}: ${JSON.stringify(answer)}`);
    await delay(POLL_MS);
  }
}

export function untilHealthy(url, lastUnit = "the start") {
  return poll(`${url}/healthz`, ({ ok }) => ok, lastUnit);
}

/** Sets the unit's `id`, unless the line is held. It may be repeated: the serial number is its key. */
export async function submit(url, unit) {
  const { serial } = unit;
  const response = await fetch(`${url}/api/runs`, {
    method: "POST",
    headers: { "content-type": "application/json", "idempotency-key": serial },
    body: JSON.stringify({ profile: "radio", serial }),
  });
  unit.id = (await response.json()).id ?? unit.id;
}

/** Sets the unit's `announcedHash`, and gives its verdict. */
export async function awaitResult(url, unit) {
  const run = await poll(`${url}/api/runs/${unit.id}`, ({ status }) => status !== "running", unit);
  unit.announcedHash ??= run.hash;
  return run.verdict;
}
