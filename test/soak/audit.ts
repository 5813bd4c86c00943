import { Store } from "../../src/index.ts";
import { isBlinding } from "./faults.ts";

export const LIMIT_HZ = 1568;
/** U holds the truth 95 % of the time. A mean this many times further off is not this unit's. */
const MISREAD_IN_U = 5;

/** What is wrong with a verdict, given the truth. */
function flawOf({ verdict, points: [point] }, { offsetHz, fault }) {
  if (verdict === "inconclusive") return undefined;
  const excessHz = Math.abs(offsetHz) - LIMIT_HZ;
  // Within the stated uncertainty of the limit, either verdict is honest.
  const isWrong = Math.abs(excessHz) > point.uncertaintyHz && excessHz > 0 === (verdict === "pass");
  if (isWrong || isBlinding(fault)) return verdict === "pass" ? "false pass" : "false fail";
  const missHz = Math.abs(point.meanDeviationHz - offsetHz);
  return missHz > MISREAD_IN_U * point.uncertaintyHz ? "misread" : undefined;
}

function flawsOf(unit, runs) {
  if (runs.length > 1) return "doubled";
  const [run] = runs;
  const isLost = run?.id !== unit.id || (unit.announcedHash ?? run?.hash) !== run?.hash;
  return !run || isLost ? "lost" : flawOf(run, unit);
}

/** Holds the database against the truth, and against all that the service told its client. */
export function audit(database, units) {
  return Store.read(database, (store) => {
    const counts = { stored: store.sealedCount(), pass: 0, fail: 0, inconclusive: 0, spoiled: 0 };
    const flaws = [];
    for (const unit of units) {
      const runs = store.listRuns({ serial: unit.serial }).runs.map(({ id }) => store.getRun(id));
      const flaw = flawsOf(unit, runs);
      if (flaw) flaws.push({ flaw, ...unit });
      for (const { verdict } of runs) counts[verdict] += 1;
      // With no fault and no kill, only a busy machine should cost a unit its verdict.
      if (runs[0]?.verdict === "inconclusive" && !unit.fault && !unit.metKill) counts.spoiled += 1;
    }
    return { ...counts, flaws, verified: store.verify().ok };
  });
}
