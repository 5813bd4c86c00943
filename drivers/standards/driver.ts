import type { InstrumentIdentity } from "../../src/result/evidence.ts";
import type { Framing, LineSettings } from "../../src/visa/resource.ts";
import type { Scpi } from "../scpi.ts";

export interface StandardLook {
  /** The queries and replies. */
  detail: string;
  /** Why its accuracy does not hold, or did not at some time since the earlier look. */
  trouble?: string;
  /** A duration that it keeps, from which the next look can tell what happened in between. */
  durationS?: number;
}

/** A frequency standard. Unlocked, warming up or in holdover, its accuracy does not hold. */
export interface StandardDriver {
  name: string;
  model: RegExp;
  /** The factory settings of its models' serial ports. */
  lines: readonly LineSettings[];
  framing?: Framing;
  identify(scpi: Scpi): Promise<InstrumentIdentity>;
  /** With no earlier look, only the present counts. */
  look(scpi: Scpi, earlier?: StandardLook): Promise<StandardLook>;
}

/** The first that applies. */
export function firstTrouble(
  ...troubles: [applies: boolean, trouble: string][]
): string | undefined {
  return troubles.find(([applies]) => applies)?.[1];
}
