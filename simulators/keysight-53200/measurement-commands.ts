import { readingList } from "../counter/reading-list.ts";
import type { Reading } from "../counter/signal-path.ts";
import type { Call, Commands } from "../scpi/command-tree.ts";
import { ScpiError } from "../scpi/errors.ts";
import { choice, isWord, numeric } from "../scpi/parameters.ts";
import { definiteBlock, indefiniteBlock, nr3 } from "../scpi/replies.ts";
import type { Counter } from "./counter.ts";
import { MEASUREMENT_DEFAULTS, type Settings } from "./settings.ts";
import { MEMORY_READINGS } from "./specification.ts";

const READING_COUNT = numeric({ min: 1, max: MEMORY_READINGS, default: MEMORY_READINGS });
const DIGITS = 15;

export function measurementCommands(counter: Counter): Commands {
  return {
    "CONFigure[:SCALar]:FREQuency": { runTakes: 3, run: (call) => configure(counter, call) },
    CONFigure: { query: () => describeConfiguration(counter) },
    "MEASure[:SCALar]:FREQuency": {
      queryTakes: 3,
      query(call) {
        configure(counter, call);
        return read(counter, call);
      },
    },
    "INITiate[:IMMediate]": { run: ({ connection }) => counter.initiate(connection) },
    ABORt: { run: () => counter.acquisition.stop() },
    READ: { query: (call) => read(counter, call) },
    FETCh: { query: (call) => fetchAll(counter, call) },
    R: { queryTakes: 1, query: (call) => removeAvailable(counter, call) },
    "DATA:REMove": { queryTakes: 2, query: (call) => removeExactly(counter, call) },
  };
}

function configure(counter: Counter, { parameters }: Call): void {
  const hasChannel = parameters.at(-1)?.startsWith("(");
  const channel = hasChannel ? parseChannel(parameters.at(-1) ?? "") : 1;
  const [expected = "DEF", resolution = "DEF", extra] = parameters.slice(0, hasChannel ? -1 : 3);
  if (extra !== undefined) throw new ScpiError(-104);
  const expectedHz = numeric({
    min: 0.1,
    max: counter.inputs.maxHz(channel),
    default: MEASUREMENT_DEFAULTS.expectedHz,
    unit: "HZ",
    digits: DIGITS,
  }).parse(expected);
  const gateS = gateForResolution(counter, expectedHz, resolution);
  counter.acquisition.clear();
  counter.inputs.resetLevels();
  Object.assign(counter.settings, MEASUREMENT_DEFAULTS, { channel, expectedHz, gateS });
  counter.surroundings.transmitter.expect(isWord(expected, "DEFault") ? undefined : expectedHz);
}

function parseChannel(list: string): number {
  const channel = /^\(\s*@\s*(\d+)\s*\)$/.exec(list)?.[1];
  if (!channel) throw new ScpiError(-102);
  return Number(channel);
}

/** The shortest gate, in whole decades, over which one time step is within the resolution. */
function gateForResolution({ variant }: Counter, expectedHz: number, resolution: string): number {
  const cycles = expectedHz * variant.singleShotS;
  const resolutionHz = numeric({
    min: expectedHz * 1e-15,
    max: expectedHz * 1e-5,
    default: cycles / MEASUREMENT_DEFAULTS.gateS,
    unit: "HZ",
    digits: DIGITS,
  }).parse(resolution);
  const roundingSlack = 1e-9;
  const decade = Math.ceil(Math.log10(cycles / resolutionHz) - roundingSlack);
  return Math.min(1000, Math.max(variant.minGateS, Number(`1e${decade}`)));
}

function describeConfiguration({ settings: { expectedHz, gateS }, variant }: Counter): string {
  const resolutionHz = (expectedHz * variant.singleShotS) / gateS;
  return `"FREQ ${nr3(expectedHz, DIGITS)},${nr3(resolutionHz, DIGITS)}"`;
}

function read(counter: Counter, call: Call): Promise<Buffer> {
  counter.acquisition.stop();
  counter.initiate(call.connection);
  return fetchAll(counter, call);
}

async function fetchAll(counter: Counter, { signal }: Call): Promise<Buffer> {
  const { acquisition, settings } = counter;
  await counter.whenIdle(signal);
  if (acquisition.stored === 0) throw new ScpiError(-230);
  const data = encode(acquisition.peek(acquisition.stored), settings);
  return settings.format === "REAL" ? indefiniteBlock(data) : data;
}

function removeAvailable({ acquisition, settings }: Counter, { parameters }: Call): Buffer {
  const most = READING_COUNT.parse(parameters[0] ?? "MAX");
  if (acquisition.stored === 0 && !acquisition.isRunning) throw new ScpiError(-230);
  return definiteBlock(encode(acquisition.remove(most), settings));
}

async function removeExactly({ acquisition, settings }: Counter, call: Call): Promise<Buffer> {
  const [wanted, wait] = call.parameters;
  const count = READING_COUNT.parse(wanted);
  if (wait !== undefined) {
    choice("WAIT").parse(wait);
    await acquisition.waitFor(count, call.signal);
  }
  if (acquisition.stored < count) throw new ScpiError(-222);
  const data = encode(acquisition.remove(count), settings);
  return settings.format === "REAL" ? definiteBlock(data) : data;
}

function encode(readings: Reading[], { format, byteOrder }: Settings): Buffer {
  if (format === "ASC") return readingList(readings);
  const data = Buffer.alloc(8 * readings.length);
  for (const [index, reading] of readings.entries()) data.writeDoubleBE(Number(reading), 8 * index);
  return byteOrder === "SWAP" ? data.swap64() : data;
}
