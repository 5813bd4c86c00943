import type { SimulatedInstrument } from "../instrument.ts";
import type { ScpiDevice } from "./device.ts";
import { scpiInstrument } from "./engine.ts";
import { Status } from "./status.ts";

/** An instrument that states only how it differs from one with no state of its own. */
export function simpleInstrument(
  device: Pick<ScpiDevice, "identity" | "commands" | "resultQuery"> & Partial<ScpiDevice>,
): SimulatedInstrument {
  const nothing = (): void => {};
  return scpiInstrument({
    status: new Status(),
    errorQueueSize: 30,
    isBusy: () => false,
    whenIdle: async () => {},
    update: nothing,
    reset: nothing,
    powerOn: device.reset ?? nothing,
    close: nothing,
    ...device,
  });
}
