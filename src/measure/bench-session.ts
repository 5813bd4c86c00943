import type { DriverContext, Instrument, Meter } from "../../drivers/instrument.ts";
import { connectMeter } from "../../drivers/registry.ts";
import { SIMULATOR_MARK } from "../common/simulator-mark.ts";
import type { Bench } from "../config/settings.ts";
import type { Calibration, InstrumentRecord } from "../result/evidence.ts";
import { DEFAULT_TIMEOUT_MS } from "../visa/open.ts";
import type { Resource } from "../visa/resource.ts";
import { type BenchEnvironment, liveEnvironment } from "./environment.ts";
import type { MeterChoice } from "./method.ts";

export interface Connected<Driver extends Instrument> {
  driver: Driver;
  record: InstrumentRecord;
}

interface ConnectionSettings {
  address: string;
  timeoutMs?: number;
  calibration?: Calibration;
}

/** The open connections to a bench's instruments. It may serve many runs, one at a time. */
export class BenchSession {
  private readonly connections = new Map<string, Connected<Instrument>>();
  private resources: Resource[] = [];

  constructor(
    readonly bench: Bench,
    readonly environment: BenchEnvironment = liveEnvironment,
  ) {}

  meter({ role, settings }: MeterChoice, signal: AbortSignal): Promise<Connected<Meter>> {
    const identify = (context: DriverContext): Promise<Meter> =>
      connectMeter(context, role, settings, signal);
    return this.connect(role, settings, identify, signal);
  }

  /** Closes every connection. The next use connects, and identifies each instrument, again. */
  async close(): Promise<void> {
    const closing = this.resources.map((resource) => resource.close());
    this.resources = [];
    this.connections.clear();
    await Promise.all(closing);
  }

  private async connect<Driver extends Instrument>(
    role: InstrumentRecord["role"],
    { address, timeoutMs = DEFAULT_TIMEOUT_MS, calibration }: ConnectionSettings,
    identify: (context: DriverContext) => Promise<Driver>,
    signal: AbortSignal,
  ): Promise<Connected<Driver>> {
    const open = this.connections.get(role);
    if (open) return open as Connected<Driver>;
    const resource = await this.environment.openResource(address, { timeoutMs, signal });
    this.resources.push(resource);
    const driver = await identify({ resource, clock: this.environment.clock, timeoutMs });
    const { identity } = driver;
    const simulated = identity.idn.includes(SIMULATOR_MARK);
    const record = { ...identity, role, driver: driver.driver, address, simulated, calibration };
    this.connections.set(role, { driver, record });
    return { driver, record };
  }
}
