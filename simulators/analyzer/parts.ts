import type { Answer, Call, Command, Commands } from "../scpi/command-tree.ts";
import { ScpiError } from "../scpi/errors.ts";
import { choice, isWord, numeric, onOff, type Parameter, setting } from "../scpi/parameters.ts";
import { definiteBlock, nr1, nr3, SCPI_NOT_A_NUMBER } from "../scpi/replies.ts";
import type { StatusRegister } from "../scpi/status.ts";
import type { AnalyzerCore } from "./core.ts";
import { clamp, fitRange, nearestFilterHz, type Settings } from "./settings.ts";

export type Parts = ReturnType<typeof partsOf>;

type NumberKey = {
  [Key in keyof Settings]: Settings[Key] extends number ? Key : never;
}[keyof Settings];

const OUT_OF_RANGE = -222;
const ILLEGAL_VALUE = -224;
const LOWEST_LEVEL_DBM = -100;

export function number(min: number, max: number, unit?: string): Parameter<number> {
  return numeric({ min, max, default: min, unit, digits: 13 });
}

/** A setting that is checked and has no effect on the model. */
export function accepts(parameter: Parameter<unknown>): Command {
  return { runTakes: 1, run: ({ parameters }) => parameter.parse(parameters[0]) };
}

/** The commands that differ between families in little but their names. */
export function partsOf(core: AnalyzerCore, frequency: StatusRegister) {
  const own = (): Settings => core.settings;
  const { hardware } = core;

  /** A value out of range is reported, and the nearest that fits is taken. */
  const fitted = (key: NumberKey, unit: string, fit: (asked: number) => void): Command =>
    setting(own, key, number(-1e12, 1e12, unit), ({ connection }) => {
      const asked = own()[key];
      fit(asked);
      if (own()[key] !== asked && key !== "rbwHz") connection.report(new ScpiError(OUT_OF_RANGE));
    });
  const result = (answer: (call: Call) => Answer): Command => ({
    query(call) {
      core.catchUp();
      return answer(call);
    },
  });
  const atMarker = (value: () => number | undefined, digits: number): Command =>
    result(() => nr3((own().isMarkerOn ? value() : undefined) ?? SCPI_NOT_A_NUMBER, digits));

  return {
    common: {
      "[SENSe:]FREQuency:CENTer": fitted("centreHz", "HZ", (askedHz) => {
        core.noteCentre(askedHz);
        fitRange(own(), hardware, "centre");
      }),
      "[SENSe:]FREQuency:SPAN": fitted("spanHz", "HZ", () => fitRange(own(), hardware, "span")),
      "[SENSe:]SWEep:TIME": { query: () => nr3(core.sweepTimeS, 6) },
      "INITiate:CONTinuous": setting(own, "isContinuous", onOff),
      "INITiate[:IMMediate]": { run: () => core.startSweep() },
      "CALCulate:MARKer#:STATe": setting(own, "isMarkerOn", onOff),
      "CALCulate:MARKer#:X": atMarker(() => core.markerHz, 13),
      "CALCulate:MARKer#:Y": atMarker(() => core.levelsDbm[core.markerIndex], 6),
    } satisfies Commands,
    offset: setting(own, "offsetHz", number(-1e11, 1e11, "HZ")),
    rbw: fitted("rbwHz", "HZ", (askedHz) => {
      own().rbwHz = nearestFilterHz(askedHz, hardware);
    }),
    vbw: setting(own, "vbwHz", number(1, 50e6, "HZ")),
    level: fitted("levelDbm", "DBM", (askedDbm) => {
      own().levelDbm = clamp(askedDbm, LOWEST_LEVEL_DBM, hardware.highestLevelDbm);
    }),
    attenuation: {
      runTakes: 1,
      run({ parameters }) {
        own().attenuationDb = number(0, hardware.mostAttenuationDb, "DB").parse(parameters[0]);
      },
      query: () => nr1(core.attenuationDb),
    } satisfies Command,
    points: setting(own, "points", numeric({ min: 101, max: 20_001, default: 1001 })),
    detector: (...names: string[]) => setting(own, "detector", choice(...names)),
    peak: {
      run() {
        core.catchUp();
        core.markPeak();
      },
    } satisfies Command,
    counter: setting(own, "isCounting", onOff, () => {
      core.count = undefined;
      own().isMarkerOn ||= own().isCounting;
    }),
    gate: setting(own, "gateS", number(1e-6, 0.5, "S")),
    resolution: (leastHz: number, mostHz: number) =>
      setting(own, "countResolutionHz", number(leastHz, mostHz, "HZ")),
    count: (decimals: number) =>
      result(() =>
        typeof core.count === "number"
          ? core.count.toFixed(decimals)
          : (core.count ?? nr3(SCPI_NOT_A_NUMBER, 3)),
      ),
    /** `replies` gives the query's answer for each format that the model has. */
    format: (replies: Record<string, string>): Command => ({
      runTakes: 2,
      run({ parameters: [kind = "", bits = "32"] }) {
        const format = isWord(kind, "ASCii") ? "ASC" : `${kind.toUpperCase()},${bits}`;
        if (!(format in replies)) throw new ScpiError(ILLEGAL_VALUE);
        own().format = format;
      },
      query: () => replies[own().format] ?? "",
    }),
    byteOrder: setting(own, "byteOrder", choice("NORMal", "SWAPped")),
    trace: (name: string, asText: (levels: string[]) => string, asBlock = definiteBlock) => ({
      ...result(({ parameters: [asked = ""] }) => {
        if (asked.toUpperCase() !== name) throw new ScpiError(ILLEGAL_VALUE);
        if (own().format !== "ASC") return asBlock(binaryOf(core.levelsDbm, own()));
        return asText(core.levelsDbm.map(levelText));
      }),
      queryTakes: 1,
    }),
    externalFrequency: setting(() => core.timebase, "externalHz", number(1e6, 50e6, "HZ")),
    /** `automatic` is the model's word for a silent fall back to its own reference. */
    source: (automatic: string, ...forced: string[]): Command => ({
      runTakes: 1,
      run({ parameters }) {
        const word = choice("INTernal", automatic, ...forced).parse(parameters[0]);
        core.selectSource(isWord(word, automatic) ? "AUTO" : word);
      },
      query: () =>
        core.timebase.source === "AUTO" ? choice(automatic).parse(automatic) : core.timebase.source,
    }),
    sourceInUse: { query: () => (core.isOnExternal ? "EXT" : "INT") } satisfies Command,
    frequencyStatus: {
      "STATus:QUEStionable:FREQuency:CONDition": { query: () => nr1(frequency.condition) },
      "STATus:QUEStionable:FREQuency[:EVENt]": { query: () => nr1(frequency.takeEvents()) },
      "STATus:QUEStionable:FREQuency:PTRansition": accepts(number(0, 32_767)),
    } satisfies Commands,
    overload: (bit: number): Command => ({
      query: () => nr1(core.surroundings.faults.overload ? bit : 0),
    }),
  };
}

/** `-1.390530e+01` */
function levelText(levelDbm: number): string {
  return levelDbm.toExponential(6).replace(/e([+-])(\d)$/, "e$10$2");
}

function binaryOf(levelsDbm: readonly number[], { format, byteOrder }: Settings): Buffer {
  const size = format === "REAL,64" ? 8 : 4;
  const view = new DataView(new ArrayBuffer(size * levelsDbm.length));
  const isLittle = byteOrder === "SWAP";
  for (const [index, level] of levelsDbm.entries()) {
    if (format === "INT,32") view.setInt32(size * index, Math.round(1000 * level), isLittle);
    else if (size === 4) view.setFloat32(size * index, level, isLittle);
    else view.setFloat64(size * index, level, isLittle);
  }
  return Buffer.from(view.buffer);
}
