export type { Counter, Measurement, Meter } from "../drivers/instrument.ts";
export {
  type RunningSimulator,
  type SimulatorOptions,
  startSimulator,
} from "../simulators/start.ts";
export type { Operator } from "./campaign/actions.ts";
export { FreqcheckError, InputError } from "./common/errors.ts";
export type { Language, Remark } from "./common/language.ts";
export { loadBench, parseBench } from "./config/bench.ts";
export { loadProfile, parseProfile } from "./config/profile.ts";
export type { Bench, Profile } from "./config/settings.ts";
export { benchError, statedError } from "./import/error-evidence.ts";
export { type ImportRequest, importFile } from "./import/import-file.ts";
export { allanDeviations } from "./judge/stability.ts";
export type { Facts, Limit } from "./limits/limit.ts";
export { loadRulePack } from "./limits/load-pack.ts";
export type { RulePack } from "./limits/pack.ts";
export { resolveLimit } from "./limits/resolve.ts";
export { statedLimit } from "./limits/stated.ts";
export { BenchSession } from "./measure/bench-session.ts";
export type { RunControl, RunProgress } from "./measure/execute.ts";
export { observe } from "./measure/observe.ts";
export { judgePoint, type PointUpdate } from "./measure/pipeline.ts";
export { planPoints } from "./measure/plan.ts";
export { type ProbeResult, probeBench } from "./measure/probe.ts";
export { type RunOptions, runProfile } from "./measure/run.ts";
export { Decimal } from "./quantity/decimal.ts";
export { parseQuantity, parseTolerance, type Tolerance } from "./quantity/parse.ts";
export type { Change, ReplayResult } from "./replay/changes.ts";
export { type Recording, readRecording } from "./replay/read-recording.ts";
export { recordRun } from "./replay/record-run.ts";
export { type ReplayOptions, replayRecording, replayRun } from "./replay/replay.ts";
export { createReport, type ReportOptions } from "./report/report.ts";
export type * from "./result/evidence.ts";
export type { ProtocolDetails } from "./result/protocol-details.ts";
export type * from "./result/result.ts";
export { type Service, type ServiceOptions, startService } from "./service/service.ts";
export { syncRuns } from "./store/central.ts";
export { type RunPage, type RunQuery, Store } from "./store/store.ts";
export type { Verification } from "./store/verify.ts";
export { type BlockFormat, blockValues } from "./visa/block-values.ts";
export { openResource } from "./visa/open.ts";
export { InstrumentError, type Resource, type ResourceOptions } from "./visa/resource.ts";
