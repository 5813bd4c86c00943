import { type Remark, remark } from "../common/language.ts";
import { mustHold } from "./conditions.ts";
import type { Decision, Reading } from "./decide.ts";
import { distinctBy } from "./explore.ts";
import type { Values } from "./facts.ts";
import type { Limit } from "./limit.ts";
import { findRow, notesNumbered, type PackRemark, type Row, type RulePack } from "./pack.ts";
import { describeAnswer } from "./wording.ts";

type Explanation = Pick<
  Limit,
  "row" | "rowRu" | "rowId" | "notes" | "noteTexts" | "doubts" | "advisories"
>;

/** `decisions` set the same limit, and differ only in facts that were not worth asking for. */
export function explain(
  pack: RulePack,
  decision: Decision,
  decisions: readonly Decision[],
  values: Values,
): Explanation {
  const row = commonRow(pack, decisions) ?? decision.row;
  const remarks = distinctBy([...decision.remarks, ...pack.remarks], ({ text }) => text.en);
  const rivals = decisions.flatMap((each) => each.rivals).map(rivalDoubt);
  return {
    row: row.citation.en,
    rowRu: row.citation.ru,
    rowId: row.id,
    notes: decision.notes,
    noteTexts: notesNumbered(pack, decision.notes).map(({ number, text }) =>
      remark(`note-${number}`, text),
    ),
    doubts: [
      ...remarksOfKind(pack, remarks, "doubt", values),
      ...distinctBy(rivals, ({ message }) => message),
    ],
    advisories: remarksOfKind(pack, remarks, "advisory", values),
  };
}

export function remarksOfKind(
  pack: RulePack,
  remarks: readonly PackRemark[],
  kind: PackRemark["kind"],
  values: Values,
): Remark[] {
  return remarks
    .filter((each) => each.kind === kind && mustHold(pack, each.when, values))
    .map(({ code, text }) => remark(code, text));
}

// Citing one of several sub-rows would claim a fact that nobody stated.
function commonRow(pack: RulePack, decisions: readonly Decision[]): Row | undefined {
  const lineages = decisions.map(({ row }) => [...row.ancestors, row.id]);
  const id = lineages[0]?.findLast((each) => lineages.every((lineage) => lineage.includes(each)));
  return id === undefined ? undefined : findRow(pack, id);
}

function rivalDoubt({ row, notes, hz }: Reading): Remark {
  const answer = describeAnswer(hz);
  const marks = notes.join(", ");
  const noted = { en: marks && ` with note ${marks}`, ru: marks && ` с примечанием ${marks}` };
  return remark("other-reading", {
    en: `Another reading gives ${answer.en}: row ${row.id}${noted.en} (${row.citation.en}).`,
    ru: `Другое прочтение даёт ${answer.ru}: строка ${row.id}${noted.ru} (${row.citation.ru}).`,
  });
}
