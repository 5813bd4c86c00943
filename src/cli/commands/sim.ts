import { once } from "node:events";
import { type Command, Option } from "commander";
import { faultNames, parseFaults } from "../../../simulators/fault-names.ts";
import { MODELS } from "../../../simulators/models.ts";
import { LINKS, type SimulatorOptions, startSimulator } from "../../../simulators/start.ts";
import { type Modulation, USUAL_MODULATIONS } from "../../../simulators/transmitter.ts";
import { parsePositiveQuantity, parseQuantity } from "../../quantity/parse.ts";
import { MAX_PORT } from "../../visa/address.ts";
import { type CommonOptions, print } from "../command.ts";
import { collect, numberBetween, portNumber, wholeNumberBetween } from "../option-values.ts";
import { untilSignalled } from "../signals.ts";

interface SimOptions
  extends CommonOptions,
    Pick<SimulatorOptions, "port" | "protocol" | "seed" | "timeScale" | "input"> {
  frequency?: string;
  modulation?: Modulation["kind"];
  portmapper?: number;
  offset: string;
  warmUp: string;
  drift: string;
  noise: number;
  level: number;
  option?: string[];
  fault?: string[];
}

export function define(command: Command): void {
  const protocol = new Option("--protocol <name>", "the link").choices(Object.keys(LINKS));
  command
    .argument("<model>", [...MODELS.keys()].join(", "))
    .option("--port <n>", "TCP port on 127.0.0.1; 0 picks a free one", portNumber, 5025)
    .addOption(protocol.default("socket"))
    .option("--frequency <frequency>", "nominal frequency (default: what the client expects)")
    .option("--offset <frequency>", "how far off the transmitter is", "1.5 Hz")
    .option("--warm-up <frequency>", "a further offset at the start, gone in minutes", "0 Hz")
    .option("--drift <frequency>", "drift in each second", "0 Hz")
    .option("--noise <fraction>", "Allan deviation at 1 s", numberBetween(0, 1e-3), 1e-10)
    .option("--level <dBm>", "level at the input", numberBetween(-200, 100), 10)
    .option(
      "--input <n>",
      "the input that the cable is on (default: by frequency)",
      wholeNumberBetween(1, 3),
    )
    .addOption(
      new Option("--modulation <kind>", "what an analyzer sees").choices(
        Object.keys(USUAL_MODULATIONS),
      ),
    )
    .option(
      "--portmapper <port>",
      "with vxi11, also serve a portmapper (clients expect 111)",
      wholeNumberBetween(1, MAX_PORT),
    )
    .option("--option <code>", "a fitted option, or 0 for none; repeatable", collect)
    .option("--seed <n>", "seed of the noise", wholeNumberBetween(0, 2 ** 32 - 1), 1)
    .option(
      "--time-scale <factor>",
      "1 is real time; at 0 gates take no time",
      numberBetween(0, 1000),
      1,
    )
    .option("--fault <name[=value]>", `repeatable: ${faultNames.join(", ")}`, collect)
    .action((model: string) =>
      untilSignalled((signal) => serve(model, command.optsWithGlobals(), signal)),
    );
}

async function serve(model: string, options: SimOptions, signal: AbortSignal): Promise<void> {
  const { address, port, close } = await startSimulator(model, simulatorOptions(options));
  print(options, { model, address, port }, () =>
    options.lang === "ru"
      ? `Имитатор ${model} ждёт по адресу ${address}\nОстановка: Ctrl-C.`
      : `Simulated ${model} listening at ${address}\nCtrl-C stops it.`,
  );
  if (!signal.aborted) await once(signal, "abort");
  await close();
}

function simulatorOptions(options: SimOptions): SimulatorOptions {
  const { port, protocol, seed, timeScale, input, frequency } = options;
  const hertz = (text: string): number => parseQuantity(text, "frequency").toNumber();
  const nominal =
    frequency === undefined ? undefined : parsePositiveQuantity(frequency, "frequency");
  return {
    port,
    protocol,
    seed,
    timeScale,
    input,
    portmapperPort: options.portmapper,
    options: options.option,
    faults: parseFaults(options.fault ?? []),
    transmitter: {
      frequencyHz: nominal?.toNumber(),
      offsetHz: hertz(options.offset),
      warmUpHz: hertz(options.warmUp),
      driftHzPerS: hertz(options.drift),
      whiteNoise: options.noise,
      flickerNoise: options.noise / 10,
      levelDbm: options.level,
      modulation: options.modulation && USUAL_MODULATIONS[options.modulation],
    },
  };
}
