import { type Remark, remark } from "../common/language.ts";
import { refusal } from "../common/refusal.ts";
import { didYouMean, nearest } from "../common/suggest.ts";
import { holds, passes } from "./conditions.ts";
import { bandOf, type Decision } from "./decide.ts";
import { answerOf, explore } from "./explore.ts";
import { findFact, type Values } from "./facts.ts";
import { allRows, findRow, type Row, type RulePack } from "./pack.ts";
import { describeAnswer, describeCondition } from "./wording.ts";

/**
 * The rows that a pin leaves to choose from: the row itself, or those under a heading. A pin
 * vouches for the row's unstated conditions, but cannot override a stated fact.
 */
export function pinnedRows(pack: RulePack, id: string, values: Values): Row[] {
  const pinned = findPinned(pack, id, values);
  const contradicted = [...(bandOf(pack, pinned)?.when ?? []), ...pinned.when].filter((test) => {
    const isUnsaidMember = findFact(pack.facts, test.fact).kind === "set" && !test.negated;
    return values.has(test.fact) && !isUnsaidMember && !passes(test, values.get(test.fact));
  });
  if (contradicted.length > 0) {
    const condition = describeCondition(contradicted);
    const text = {
      en: `Row ${pinned.id} is for ${condition}, which the stated facts contradict. Correct them, or pin another row.`,
      ru: `Строка ${pinned.id} требует [${condition}], а указано иное. Исправьте сведения или выберите другую строку.`,
    };
    throw refusal("row-mismatch", text, { row: pinned.id });
  }
  const vouched = new Set(pinned.when.map((test) => describeCondition([test])));
  const rows = pinned.heading
    ? allRows(pack).filter((row) => !row.heading && row.ancestors.includes(pinned.id))
    : [pinned];
  return rows.map((row) => ({
    ...row,
    when: row.when.filter((test) => !vouched.has(describeCondition([test]))),
  }));
}

/** Whoever signs must see what the table gives without the pin, where the facts settle that. */
export function pinDoubts(
  pack: RulePack,
  bandRows: readonly Row[],
  values: Values,
  pinned: Decision,
): Remark[] {
  if (pack.facts.some(({ name, unstated }) => unstated === "refuse" && !values.has(name)))
    return [];
  const { decisions, missing } = explore(pack, bandRows, values);
  const [unpinned] = decisions;
  if (!unpinned || missing.length > 0 || answerOf(unpinned) === answerOf(pinned)) return [];
  const answer = describeAnswer(unpinned.hz);
  return [
    remark("pin-overrides", {
      en: `Without the pinned row, the table gives ${answer.en}: row ${unpinned.row.id}.`,
      ru: `Без выбранной пользователем строки таблица даёт ${answer.ru}: строка ${unpinned.row.id}.`,
    }),
  ];
}

// The band can be left out of the id, since the frequency gives it.
function findPinned(pack: RulePack, id: string, values: Values): Row {
  const bands = pack.bands.filter((band) => holds(band.when, values));
  const ids = [id, ...bands.map((band) => `${band.id}/${id}`)];
  const [row] = ids.flatMap((each) => findRow(pack, each) ?? []);
  if (row) return row;
  const known = bands.flatMap((band) => band.rows.map((each) => each.id));
  const suggestion = nearest(id, known);
  const guess = didYouMean(suggestion);
  const text = {
    en: `There is no row ${JSON.stringify(id)}.${guess.en} "freqcheck rules" lists the rows.`,
    ru: `Строки ${JSON.stringify(id)} нет.${guess.ru} Строки выводит «freqcheck rules».`,
  };
  throw refusal("unknown-row", text, { suggestion });
}
