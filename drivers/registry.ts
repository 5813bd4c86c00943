import { InputError } from "../src/common/errors.ts";
import type { MeterSettings } from "../src/config/settings.ts";
import type { InstrumentIdentity } from "../src/result/evidence.ts";
import { parseAddress } from "../src/visa/address.ts";
import type { ResourceOptions } from "../src/visa/resource.ts";
import { ANALYZER_DRIVERS } from "./analyzers.ts";
import { COUNTER_DRIVERS } from "./counters.ts";
import { queuedErrors } from "./findings.ts";
import type { DriverContext, Meter, MeterDriver, MeterRole } from "./instrument.ts";
import { connectDescribed } from "./polled/described.ts";
import { connectTalkOnly, TALK_ONLY_DRIVER } from "./polled/hp-talk-only.ts";
import { quote, Scpi } from "./scpi.ts";
import { unlessSilent } from "./silence.ts";

const FRAMINGS = {
  lf: undefined,
  cr: { writeTerminator: "\r", readTerminator: "\r" },
  crlf: { writeTerminator: "\r\n" },
} as const;

const DRIVERS: readonly MeterDriver[] = [...COUNTER_DRIVERS, ...ANALYZER_DRIVERS];
/** They are not known to answer `SYST:ERR?`. */
const WITHOUT_ERROR_QUEUE = ["tti-tf930", "siglent-ssa3032x"];
const LINKS_WITH_DEVICE_CLEAR = ["vxi11", "hislip", "prologix"];
/** A Siglent may send this line to a new connection. */
const GREETING = /^Welcome/i;

function driverNames(): string[] {
  return DRIVERS.map(({ name }) => name);
}

/**
 * Identifies the instrument and gives its driver. A model that is recognised gets its own driver
 * whatever the bench file names, so that it is never credited with a better model's error.
 */
export async function connectMeter(
  context: DriverContext,
  role: MeterRole,
  settings: MeterSettings,
  signal: AbortSignal,
): Promise<Meter> {
  const scpi = new Scpi(context, signal);
  const requireRole = (name: string, actual: MeterRole): void => {
    if (actual === role) return;
    const cause = `the bench file lists this ${name} under "${role}"; move it to "${actual}"`;
    throw scpi.error("unsupported", undefined, cause);
  };
  if (settings.description) {
    requireRole(settings.description.name, "counter");
    return connectDescribed(context, settings.description, signal);
  }
  if (isTalkOnly(settings)) {
    requireRole(TALK_ONLY_DRIVER, "counter");
    return connectTalkOnly(context, signal);
  }
  const named = namedDriver(settings);
  const identity = await identify(scpi, context.resource.address);
  const driver = DRIVERS.find(({ model }) => model.test(identity.model)) ?? named;
  if (driver === undefined) {
    const cure = `if it is compatible with one of ${driverNames().join(", ")}, name that as "driver"`;
    throw scpi.error("unsupported", "*IDN?", `no driver knows ${quote(identity.idn)}; ${cure}`);
  }
  requireRole(driver.name, driver.role);
  return {
    ...(await driver.connect(context, identity, signal)),
    async ping(pingSignal) {
      const { idn } = await new Scpi(context, pingSignal).identify();
      if (idn !== identity.idn) throw scpi.badReply("*IDN?", idn, identity.idn);
    },
    async takeErrors(errorsSignal) {
      if (WITHOUT_ERROR_QUEUE.includes(driver.name)) return [];
      return (await queuedErrors(new Scpi(context, errorsSignal))).map(({ reply }) => reply);
    },
  };
}

/** An earlier user may have left a query that holds the bus, or a stream of readings. */
async function identify(scpi: Scpi, address: string): Promise<InstrumentIdentity> {
  const canBeFreed = LINKS_WITH_DEVICE_CLEAR.includes(parseAddress(address).kind);
  const identity = await (canBeFreed ? unlessSilent(scpi.identify()) : scpi.identify());
  if (identity?.model) return identity;
  // A new connection would only greet again. The identity follows, perhaps after a prompt.
  if (GREETING.test(identity?.idn ?? "")) {
    if (!(await scpi.read()).includes(",")) await scpi.read();
  } else await scpi.clear();
  return scpi.identify();
}

/** The ways to open the link, to be tried in turn. The bench file's settings overrule a driver's. */
export function meterLinks(role: MeterRole, settings: MeterSettings): ResourceOptions[] {
  const { address, driver, line, description } = settings;
  const framing = description && FRAMINGS[description.terminator];
  const stated = { line: { ...namedDriver(settings)?.line, ...line }, framing };
  if (driver || description || line?.baudRate || parseAddress(address).kind !== "serial") {
    return [stated];
  }
  const withPort = DRIVERS.filter((known) => known.role === role && known.line);
  return [...withPort.map((known) => ({ line: { ...known.line, ...line } })), stated];
}

function isTalkOnly({ driver }: MeterSettings): boolean {
  return driver?.toLowerCase() === TALK_ONLY_DRIVER;
}

// Makers change their names, so `agilent-53230a` and `53230A` are understood too.
function namedDriver(settings: MeterSettings): MeterDriver | undefined {
  if (settings.driver === undefined || isTalkOnly(settings)) return undefined;
  const name = settings.driver.trim().toLowerCase();
  const models = [name, name.replace(/^[a-z]+[- ]/, ""), name.replace(/^.*[- ]/, "")];
  const driver = DRIVERS.find(
    (known) => known.name === name || models.some((model) => known.model.test(model)),
  );
  if (driver) return driver;
  const cure = `Use one of ${[...driverNames(), TALK_ONLY_DRIVER].join(", ")}, or leave "driver" out.`;
  const problem = `There is no driver ${JSON.stringify(settings.driver)}.`;
  throw new InputError("unknown-driver", `${problem} ${cure}`);
}
