import { type Command, Option } from "commander";
import { checkResumable, finishingRuns, latestContinuation } from "../../campaign/resume.ts";
import { expectedDurationsS } from "../../campaign/schedule.ts";
import { InputError } from "../../common/errors.ts";
import { loadBench } from "../../config/bench.ts";
import { loadProfile, parseProfile } from "../../config/profile.ts";
import type { Bench, Profile } from "../../config/settings.ts";
import { planPoints } from "../../measure/plan.ts";
import { checkRun, runProfile } from "../../measure/run.ts";
import { storedPlan } from "../../measure/stored-evidence.ts";
import { recordRun } from "../../replay/record-run.ts";
import type { RunResult } from "../../result/result.ts";
import { Store } from "../../store/store.ts";
import { withCampaignLog } from "../campaign-log.ts";
import { type CommonOptions, print } from "../command.ts";
import { terminalOperator } from "../operator.ts";
import { presentRun } from "../present-run.ts";

interface Options extends CommonOptions {
  bench?: string;
  serial?: string;
  record?: string;
  resume?: string;
  dryRun?: boolean;
}

export function define(command: Command): void {
  const resume = new Option("--resume <run>", "go on with an unfinished run");
  command
    .argument("[profile]", "what is tested (YAML); with --resume it may be left out")
    .option("--bench <file>", "what it is tested with (YAML)")
    .option("--serial <text>", "the unit's serial number")
    .option("--record <file>", "write every byte exchanged to a new file, for replay")
    .option("--dry-run", "print the plan, the limits and the expected duration")
    .addOption(resume.conflicts("record"))
    .action((profilePath?: string) => run(profilePath, command.optsWithGlobals<Options>()));
}

async function run(profilePath: string | undefined, options: Options): Promise<void> {
  const { record, resume: resumeId } = options;
  const resume = resumeId
    ? Store.read(options.db, (store) => latestContinuation(store, store.getRun(resumeId)))
    : undefined;
  const profile = chooseProfile(profilePath, resume);
  const bench = options.bench === undefined ? undefined : loadBench(options.bench);
  if (options.dryRun) return printPlan(profile, bench, resume, options);
  if (!bench) throw new InputError("usage", "Name the bench file with --bench FILE.");

  const operator = terminalOperator(options.lang);
  const subject = { profile, bench, resume, serial: options.serial, operator };
  // Bad files are refused before a database is created.
  checkRun(subject, bench, new Date());
  await presentRun(options, (control) => {
    const request = { ...withCampaignLog(control, options.lang), ...subject };
    return record === undefined ? runProfile(request) : recordRun(record, request);
  });
}

function chooseProfile(path: string | undefined, resume: RunResult | undefined): Profile {
  if (path !== undefined) return loadProfile(path);
  if (resume?.profile) return parseProfile(resume.profile, `run ${resume.id}`);
  throw new InputError("usage", "Name a profile: freqcheck run PROFILE --bench FILE.");
}

async function printPlan(
  profile: Profile,
  bench: Bench | undefined,
  resume: RunResult | undefined,
  options: Options,
): Promise<void> {
  const { renderPlan } = await import("../render-plan.ts");
  if (resume) checkResumable(resume, profile, options.serial);
  const points = resume?.points.map(storedPlan) ?? planPoints(profile, new Date());
  const finishedIn = resume && Store.read(options.db, (store) => finishingRuns(store, resume));
  const durationsS = expectedDurationsS(profile, bench, points, finishedIn);
  const plan = {
    points: points.map((point, index) => ({ ...point, expectedDurationS: durationsS[index] ?? 0 })),
    expectedDurationS: durationsS.reduce((sumS, durationS) => sumS + durationS),
  };
  print(options, plan, () => renderPlan(plan, options.lang));
}
