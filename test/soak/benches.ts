import { rmSync, symlinkSync } from "node:fs";
import { startSimulator } from "../../src/index.ts";

const CHECKED = { lock: "checked" };

/** The main bench takes most units, and the whole stretch with no kills. */
export const MAIN_BENCH = { model: "keysight-53230a", protocol: "socket" };

/** Between them: every link, every family of drivers, and every frequency standard. */
export const OTHER_BENCHES = [
  { model: "keysight-53220a", protocol: "vxi11", standard: "srs-fs740" },
  { model: "keysight-53230a", protocol: "hislip", standard: "hp-z3801a" },
  { model: "hp-53132a", protocol: "prologix", standard: "srs-prs10" },
  { model: "pendulum-cnt91", protocol: "prologix-serial", meter: CHECKED },
  { model: "tti-tf930", protocol: "serial", meter: { lock: "attested" } },
  { model: "keysight-n9020a", protocol: "hislip", role: "analyzer" },
  { model: "rs-fsw", protocol: "vxi11", role: "analyzer" },
  { model: "siglent-ssa3032x", protocol: "socket", role: "analyzer", meter: CHECKED },
];

const TERMINAL = /\/dev\/[\w/]+/;

/** Starts the simulators of a bench, and gives them with its bench file. */
export async function startBench(kind, folder, seed) {
  const { model, protocol, role = "counter" } = kind;
  const standard = kind.standard && (await startSimulator(kind.standard, { timeScale: 0 }));
  const bench = {
    ...kind,
    standard,
    close: () => Promise.all([bench.meter.close(), standard?.close()]),
  };
  // A serial adapter keeps its name through a link, as under /dev/serial/by-id.
  const adapterPath = `${folder}/adapter`;
  const plugIn = async () => {
    bench.meter = await startSimulator(model, { protocol, timeScale: 0, seed });
    countReadings(bench);
    rmSync(adapterPath, { force: true });
    const [terminal] = TERMINAL.exec(bench.meter.address) ?? [];
    if (terminal) symlinkSync(terminal, adapterPath);
  };
  await plugIn();
  // On a serial line, a dropped connection is an adapter that has been pulled out.
  bench.reconnect = async () => {
    if (!TERMINAL.test(bench.meter.address)) return;
    await bench.meter.close();
    await plugIn();
  };
  const address = bench.meter.address.replace(TERMINAL, adapterPath);
  bench.document = {
    name: `${model} over ${protocol}`,
    [role]: { address, timeout: "300 ms", ...kind.meter },
    reference: { accuracy: "5e-11", address: standard?.address, driver: kind.standard },
  };
  return bench;
}

/** A fault in one reading is aimed by its number, which counts from the simulator's start. */
function countReadings(bench) {
  const { transmitter } = bench.meter;
  const emit = transmitter.emit.bind(transmitter);
  bench.readingCount = 0;
  transmitter.emit = (durationS) => {
    bench.readingCount += 1;
    return emit(durationS);
  };
}
