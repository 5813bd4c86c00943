import type { DriverContext, Instrument, Meter, Reference } from "../../drivers/instrument.ts";
import { connectMeter, meterLinks } from "../../drivers/registry.ts";
import { connectStandard, standardCandidates } from "../../drivers/standards.ts";
import { SIMULATOR_MARK } from "../common/simulator-mark.ts";
import type { Bench } from "../config/settings.ts";
import type { Calibration, InstrumentRecord } from "../result/evidence.ts";
import { DEFAULT_TIMEOUT_MS } from "../visa/open.ts";
import { InstrumentError, type Resource, type ResourceOptions } from "../visa/resource.ts";
import { type BenchEnvironment, liveEnvironment } from "./environment.ts";
import type { MeterChoice } from "./method.ts";

export interface Connected<Driver extends Instrument> {
  driver: Driver;
  record: InstrumentRecord;
}

type Role = InstrumentRecord["role"];

interface ConnectionSettings extends ResourceOptions {
  address: string;
  calibration?: Calibration;
  serialNumber?: string;
}

/** One way in which an instrument might answer. */
interface Attempt<Driver extends Instrument> {
  settings: ConnectionSettings;
  identify(context: DriverContext): Promise<Driver>;
}

const DETECTION_TIMEOUT_MS = 1500;

/** What comes of speaking to an instrument in another's dialect, or at the wrong rate. */
function isMisunderstanding(error: unknown): boolean {
  const kinds = ["timeout", "bad-reply", "reply-too-large"];
  return error instanceof InstrumentError && kinds.includes(error.kind);
}

/** The open connections to a bench's instruments. It may serve many runs, one at a time. */
export class BenchSession {
  private readonly connections = new Map<Role, Connected<Instrument> & { resource: Resource }>();
  /** Kept across reconnections, to notice adapters that have swapped paths. */
  private readonly identities = new Map<Role, string>();

  constructor(
    readonly bench: Bench,
    readonly environment: BenchEnvironment = liveEnvironment,
  ) {}

  meter(
    { role, settings }: Omit<MeterChoice, "method">,
    signal: AbortSignal,
  ): Promise<Connected<Meter>> {
    const identify = (context: DriverContext): Promise<Meter> =>
      connectMeter(context, role, settings, signal);
    const attempts = meterLinks(role, settings).map((link) => ({
      settings: { ...settings, ...link, signal },
      identify,
    }));
    return this.connectFirst(role, attempts);
  }

  /** The standard, if the bench gives its address. With no driver named, each is tried in turn. */
  async reference(signal: AbortSignal): Promise<Connected<Reference> | undefined> {
    const { reference } = this.bench;
    const { address, calibration } = reference;
    if (address === undefined) return undefined;
    const timeoutMs = reference.driver ? undefined : DETECTION_TIMEOUT_MS;
    const attempts = standardCandidates(address, reference).map(({ driver, link }) => ({
      settings: { address, calibration, signal, ...link },
      identify: (context: DriverContext) => connectStandard(driver, context, signal, timeoutMs),
    }));
    try {
      return await this.connectFirst("reference", attempts);
    } catch (error) {
      if (reference.driver || !isMisunderstanding(error)) throw error;
      const cause = `no known frequency standard answers; check the cable, and name its "driver"`;
      throw new InstrumentError("unsupported", address, undefined, cause);
    }
  }

  /** Before each point: a link that was dropped while idle is opened afresh. */
  async refresh(signal: AbortSignal): Promise<void> {
    const checks = [...this.connections.values()].map(({ driver }) => driver.ping?.(signal));
    const outcomes = await Promise.allSettled(checks);
    if (outcomes.some(({ status }) => status === "rejected")) await this.close();
  }

  /** Closes every connection. The next use connects, and identifies each instrument, again. */
  async close(): Promise<void> {
    const closing = [...this.connections.values()].map(({ resource }) => resource.close());
    this.connections.clear();
    await Promise.all(closing);
  }

  private async connectFirst<Driver extends Instrument>(
    role: Role,
    attempts: readonly Attempt<Driver>[],
  ): Promise<Connected<Driver>> {
    const open: Connected<Instrument> | undefined = this.connections.get(role);
    if (open) return open as Connected<Driver>;
    let failure: unknown;
    for (const attempt of attempts) {
      try {
        return await this.connect(role, attempt);
      } catch (error) {
        if (!isMisunderstanding(error)) throw error;
        failure ??= error;
      }
    }
    throw failure;
  }

  private async connect<Driver extends Instrument>(
    role: Role,
    { settings, identify }: Attempt<Driver>,
  ): Promise<Connected<Driver>> {
    const {
      address,
      timeoutMs = DEFAULT_TIMEOUT_MS,
      calibration,
      line,
      framing,
      signal,
    } = settings;
    const resource = await this.environment.openResource(address, {
      timeoutMs,
      line,
      framing,
      signal,
    });
    try {
      const driver = await identify({ resource, clock: this.environment.clock, timeoutMs });
      const { identity } = driver;
      const simulated = identity.idn.includes(SIMULATOR_MARK);
      const record = { ...identity, role, driver: driver.driver, address, simulated, calibration };
      this.requireSameInstrument(record, settings.serialNumber);
      this.connections.set(role, { driver, record, resource });
      return { driver, record };
    } catch (error) {
      await resource.close();
      throw error;
    }
  }

  private requireSameInstrument(
    { role, model, serial, address }: InstrumentRecord,
    pinned?: string,
  ): void {
    const found = `${model} ${serial}`;
    const expected =
      pinned === undefined ? (this.identities.get(role) ?? found) : `${model} ${pinned}`;
    if (found !== expected) {
      const cause = `expected ${expected}, but ${found} answers here; check the cables and addresses`;
      throw new InstrumentError("unsupported", address, undefined, cause);
    }
    this.identities.set(role, found);
  }
}
