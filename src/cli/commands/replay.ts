import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import { loadProfile } from "../../config/profile.ts";
import { readRecording } from "../../replay/read-recording.ts";
import { replayRecording, replayRun } from "../../replay/replay.ts";
import { Store } from "../../store/store.ts";
import type { CommonOptions } from "../command.ts";
import { presentRun } from "../present-run.ts";
import { renderReplay } from "../render-replay.ts";

interface Options extends CommonOptions {
  profile?: string;
  speed?: number;
}

export function define(command: Command): void {
  command
    .argument("<file-or-run>", "a recording, or a stored run's id")
    .option("--profile <file>", "judge under this profile's limit, rules and criterion")
    .option("--speed <factor>", "1 keeps a recording's pace; default: no waiting", parseSpeed)
    .action(async (target: string) => {
      const options = command.optsWithGlobals<Options>();
      const profile = options.profile === undefined ? undefined : loadProfile(options.profile);
      const settings = { profile, speed: options.speed };
      const isFile = existsSync(target) || /[./\\]/.test(target);
      const subject = isFile
        ? readRecording(target)
        : Store.read(options.db, (store) => store.getRun(target).id);
      await presentRun(
        options,
        (control) =>
          typeof subject === "string"
            ? replayRun(subject, { ...control, ...settings })
            : replayRecording(subject, { ...control, ...settings }),
        renderReplay,
      );
    });
}

function parseSpeed(text: string): number {
  const speed = Number(text.replace(",", "."));
  if (speed >= 0.001 && Number.isFinite(speed)) return speed;
  throw new InvalidArgumentError("Give a positive number, such as 1 or 10.");
}
