import { InputError } from "../src/common/errors.ts";
import type { MeterSettings } from "../src/config/settings.ts";
import type { ResourceOptions } from "../src/visa/resource.ts";
import { ANALYZER_DRIVERS } from "./analyzers.ts";
import { COUNTER_DRIVERS } from "./counters.ts";
import type { DriverContext, Meter, MeterDriver, MeterRole } from "./instrument.ts";
import { connectDescribed } from "./polled/described.ts";
import { connectTalkOnly, TALK_ONLY_DRIVER } from "./polled/hp-talk-only.ts";
import { quote, Scpi } from "./scpi.ts";

const FRAMINGS = {
  lf: undefined,
  cr: { writeTerminator: "\r", readTerminator: "\r" },
  crlf: { writeTerminator: "\r\n" },
} as const;

const DRIVERS: readonly MeterDriver[] = [...COUNTER_DRIVERS, ...ANALYZER_DRIVERS];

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
  if (settings.description) return connectDescribed(context, settings.description, signal);
  if (settings.driver === TALK_ONLY_DRIVER) return connectTalkOnly(context, signal);
  const named = settings.driver === undefined ? undefined : driverNamed(settings.driver);
  const scpi = new Scpi(context, signal);
  const identity = await scpi.identify();
  const driver = DRIVERS.find(({ model }) => model.test(identity.model)) ?? named;
  if (driver === undefined) {
    const cure = `if it is compatible with one of ${driverNames().join(", ")}, name that as "driver"`;
    throw scpi.error("unsupported", "*IDN?", `no driver knows ${quote(identity.idn)}; ${cure}`);
  }
  if (driver.role !== role) {
    const cause = `the bench file lists this ${driver.name} under "${role}"; move it to "${driver.role}"`;
    throw scpi.error("unsupported", undefined, cause);
  }
  const ping = async (pingSignal: AbortSignal): Promise<void> => {
    const { idn } = await new Scpi(context, pingSignal).identify();
    if (idn !== identity.idn) throw scpi.badReply("*IDN?", idn, identity.idn);
  };
  return { ...(await driver.connect(context, identity, signal)), ping };
}

/** How to open the link: the bench file's settings, over those of the driver that it names. */
export function meterLink({ driver, line, description }: MeterSettings): ResourceOptions {
  const named =
    driver === undefined || driver === TALK_ONLY_DRIVER ? undefined : driverNamed(driver);
  const framing = description && FRAMINGS[description.terminator];
  return { line: { ...named?.line, ...line }, framing };
}

// Makers change their names, so `agilent-53230a` and `53230A` are understood too.
function driverNamed(typed: string): MeterDriver {
  const name = typed.trim().toLowerCase();
  const model = name.replace(/^[a-z]+[- ]/, "");
  const driver = DRIVERS.find((known) => known.name === name || known.model.test(model));
  if (driver) return driver;
  const cure = `Use one of ${driverNames().join(", ")}, or leave "driver" out.`;
  throw new InputError("unknown-driver", `There is no driver ${JSON.stringify(typed)}. ${cure}`);
}
