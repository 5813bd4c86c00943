import { InputError } from "../src/common/errors.ts";
import type { Faults } from "./faults.ts";
import type { RunningLink, Surroundings } from "./instrument.ts";
import { serveHislip } from "./links/hislip.ts";
import { servePrologix, servePrologixSerial } from "./links/prologix.ts";
import { serveSerial } from "./links/serial.ts";
import { serveSocket } from "./links/socket.ts";
import { serveVxi11 } from "./links/vxi11.ts";
import { MisbehavingInstrument } from "./misbehaviour.ts";
import { MODELS } from "./models.ts";
import { type ReferenceOptions, ReferenceSignal } from "./reference.ts";
import { Transmitter, type TransmitterOptions } from "./transmitter.ts";

export const LINKS = {
  socket: serveSocket,
  vxi11: serveVxi11,
  hislip: serveHislip,
  prologix: servePrologix,
  serial: serveSerial,
  "prologix-serial": servePrologixSerial,
};

export interface SimulatorOptions
  extends Partial<
    Pick<Surroundings, "timeScale" | "faults" | "seed" | "options" | "input" | "referenceInput">
  > {
  /** By default, any free port. */
  port?: number;
  portmapperPort?: number;
  protocol?: keyof typeof LINKS;
  transmitter?: Transmitter | TransmitterOptions;
  reference?: ReferenceSignal | ReferenceOptions;
}

export interface RunningSimulator extends RunningLink {
  transmitter: Transmitter;
  reference: ReferenceSignal;
  /** May be changed while the simulator runs. For the reference, set `reference.present`. */
  faults: Faults;
  dropConnections(): void;
  /** Drops the connections and loses the volatile settings. */
  powerCycle(): void;
}

/** Serves a simulated instrument on the loopback interface. */
export async function startSimulator(
  model: string,
  options: SimulatorOptions = {},
): Promise<RunningSimulator> {
  const build = MODELS.get(model.toLowerCase());
  if (!build) {
    const known = [...MODELS.keys()].join(", ");
    const message = `There is no simulator ${JSON.stringify(model)}. Choose from ${known}.`;
    throw new InputError("unknown-model", message);
  }
  const surroundings = surroundingsFrom(options);
  const { transmitter, reference, faults } = surroundings;
  const instrument = new MisbehavingInstrument(build(surroundings), faults);
  const link = await LINKS[options.protocol ?? "socket"](instrument, {
    port: options.port ?? 0,
    portmapperPort: options.portmapperPort,
    faults,
  });
  return {
    ...link,
    transmitter,
    reference,
    faults,
    dropConnections: () => instrument.dropConnections(),
    powerCycle: () => instrument.powerCycle(),
    async close() {
      await link.close();
      instrument.close();
    },
  };
}

function surroundingsFrom(options: SimulatorOptions): Surroundings {
  const { transmitter, reference, seed = 1 } = options;
  const surroundings = {
    transmitter:
      transmitter instanceof Transmitter ? transmitter : new Transmitter({ seed, ...transmitter }),
    reference: reference instanceof ReferenceSignal ? reference : new ReferenceSignal(reference),
    timeScale: options.timeScale ?? 1,
    faults: { ...options.faults },
    seed,
    options: options.options,
    input: options.input,
    referenceInput: options.referenceInput,
  };
  if (surroundings.faults.referenceAbsent) surroundings.reference.present = false;
  return surroundings;
}
