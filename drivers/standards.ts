import type { ReferenceSettings } from "../src/config/settings.ts";
import { parseAddress } from "../src/visa/address.ts";
import type { ResourceOptions } from "../src/visa/resource.ts";
import type { DriverContext, Reference } from "./instrument.ts";
import { Scpi } from "./scpi.ts";
import type { StandardDriver, StandardLook } from "./standards/driver.ts";
import { z3801aDriver } from "./standards/hp-z3801a.ts";
import { fs740Driver } from "./standards/srs-fs740.ts";
import { prs10Driver } from "./standards/srs-prs10.ts";

export const STANDARD_DRIVERS: readonly StandardDriver[] = [fs740Driver, z3801aDriver, prs10Driver];

/** A Z3801A's reply to another driver could come late, and a serial line would keep it. */
const SERIAL_ORDER = [z3801aDriver, fs740Driver, prs10Driver];

/** The drivers and links to try in turn, as far as the bench file leaves them open. */
export function standardCandidates(
  address: string,
  { driver: name, line }: Pick<ReferenceSettings, "driver" | "line">,
): { driver: StandardDriver; link: ResourceOptions }[] {
  const isSerial = parseAddress(address).kind === "serial";
  return (isSerial ? SERIAL_ORDER : STANDARD_DRIVERS)
    .filter((driver) => (name ?? driver.name) === driver.name)
    .flatMap((driver) => {
      const { lines, framing } = driver;
      const atThatRate = lines.filter(({ baudRate }) => baudRate === line?.baudRate);
      const likely = atThatRate.length > 0 ? atThatRate : lines;
      const tried = isSerial && !line?.baudRate ? likely : likely.slice(0, 1);
      return tried.map((factory) => ({ driver, link: { framing, line: { ...factory, ...line } } }));
    });
}

export async function connectStandard(
  driver: StandardDriver,
  context: DriverContext,
  signal: AbortSignal,
  identifyTimeoutMs = context.timeoutMs,
): Promise<Reference> {
  const scpi = new Scpi({ ...context, timeoutMs: identifyTimeoutMs }, signal);
  const identity = await driver.identify(scpi);
  if (!driver.model.test(identity.model)) {
    throw scpi.badReply("identity", identity.idn, driver.name);
  }
  let earlier: StandardLook | undefined;
  return {
    driver: driver.name,
    identity,
    async ping(pingSignal) {
      const { idn } = await driver.identify(new Scpi(context, pingSignal));
      if (idn !== identity.idn) throw scpi.badReply("identity", idn, identity.idn);
    },
    async status(statusSignal, { afresh }) {
      earlier = await driver.look(new Scpi(context, statusSignal), afresh ? undefined : earlier);
      const { detail, trouble } = earlier;
      return trouble
        ? { state: "unlocked", detail: `${detail}: ${trouble}` }
        : { state: "locked", detail };
    },
  };
}
