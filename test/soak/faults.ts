import { faultNames, parseFaults } from "../../simulators/fault-names.ts";
import { BLOCK_TRAILERS, STANDARD_STATES } from "../../simulators/faults.ts";

/** These only aim the others, which `someReplies` does here. */
const AIMS = ["strike-on", "strike-after", "strikes"];
/** These show only on a new connection. */
const AT_CONNECTION = ["silent-handshake", "held-connection", "one-connection"];
const DISCONNECTING = [...AT_CONNECTION, "drop-connection", "power-cycle"];
/** No verdict may be given under these. */
const BLINDING = ["reference-absent", "no-signal", ...STANDARD_STATES];
const NOT_READINGS = ["+9.91E+037", "9.9E37", "0", "NaN", "-1"];
const REPLIES_IN_A_RUN = 20;

/** Every kind that the simulators have. A new one joins the soak with its default value. */
export const FAULT_KINDS = faultNames.filter((name) => !AIMS.includes(name));

export function isBlinding(kind) {
  return BLINDING.includes(kind);
}

/** A random kind that the bench can have, and one that the soak has not met if there is any. */
export function nextFaultKind(bench, metCounts, random) {
  const fits = (kind) => {
    if (STANDARD_STATES.includes(kind)) return bench.standard !== undefined;
    return kind !== "silent-handshake" || bench.protocol === "hislip";
  };
  const unmet = FAULT_KINDS.filter((kind) => fits(kind) && !metCounts.has(kind));
  const kind = pick(unmet.length > 0 ? unmet : FAULT_KINDS.filter(fits), random);
  metCounts.set(kind, (metCounts.get(kind) ?? 0) + 1);
  return kind;
}

/** Returns the function that mends the bench. */
export function strike(bench, kind, random) {
  const value = valueFor(kind, bench, random);
  const faults = parseFaults([value === undefined ? kind : `${kind}=${value}`]);
  if (random.uniform() < 0.5) faults.strikeOn = someReplies(random);
  const target = faults.standardState ? bench.standard : bench.meter;
  Object.assign(target.faults, faults);
  bench.meter.reference.present = !faults.referenceAbsent;
  if (AT_CONNECTION.includes(kind)) target.dropConnections();
  return async () => {
    bench.meter.reference.present = true;
    for (const name of Object.keys(faults)) delete target.faults[name];
    if (DISCONNECTING.includes(kind)) await bench.reconnect();
  };
}

function below(count, random) {
  return Math.floor(random.uniform() * count);
}

function pick(choices, random) {
  return choices[below(choices.length, random)];
}

function valueFor(kind, { readingCount }, random) {
  const reading = () => readingCount + 1 + below(5, random);
  const values = {
    "reference-lost": reading,
    "bad-reading": () => `${reading()}:${pick(NOT_READINGS, random)}`,
    // A perfect reading among bad ones must not save a bad unit.
    readings: () => `+1.56800000000000E+008,${pick(NOT_READINGS, random)}`,
    "link-delay": () => 1 + below(5, random),
    pieces: () => 20 + below(200, random),
    "block-trailer": () => pick(BLOCK_TRAILERS, random),
    // On either side of the bench's timeout.
    "late-reply": () => 50 + below(600, random),
  };
  return values[kind]?.();
}

/** Stands in for the pattern of `strike-on`: one or two replies in a row, to any request. */
function someReplies(random) {
  const first = below(REPLIES_IN_A_RUN, random);
  const last = first + below(2, random);
  let seen = -1;
  return {
    [Symbol.search]() {
      seen += 1;
      return seen >= first && seen <= last ? 0 : -1;
    },
  };
}
