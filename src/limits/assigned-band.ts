import { remark } from "../common/language.ts";
import { refusal } from "../common/refusal.ts";
import { Decimal } from "../quantity/decimal.ts";
import { holds } from "./conditions.ts";
import { numberOf, type Values } from "./facts.ts";
import type { Limit } from "./limit.ts";
import type { RulePack } from "./pack.ts";
import { describeCondition } from "./wording.ts";

const DOPPLER_LEFT_OUT = remark("doppler-not-stated", {
  en: "The assigned bandwidth of this station also includes twice the greatest Doppler shift, which is not stated.",
  ru: "Присвоенная полоса этой станции включает также удвоенный наибольший доплеровский сдвиг, который не указан.",
});

/** Adds the necessary bandwidth, plus twice the tolerance and twice the Doppler shift. */
export function withAssignedBand(
  pack: RulePack,
  limit: Limit,
  values: Values,
  dopplerHz: Decimal | undefined,
): Limit {
  const takesDoppler = pack.doppler !== undefined && holds(pack.doppler, values);
  if (dopplerHz && !takesDoppler) {
    const whose = pack.doppler ? ` (${describeCondition(pack.doppler)})` : "";
    throw refusal("doppler-not-applicable", {
      en: `This is not a station whose assigned band includes a Doppler shift${whose}. Leave the shift out.`,
      ru: `Это не та станция, чья присвоенная полоса включает доплеровский сдвиг${whose}. Не указывайте сдвиг.`,
    });
  }
  const bandwidthHz = numberOf(values, "bandwidth");
  if (!bandwidthHz) return limit;
  const known = { ...limit, necessaryBandwidthHz: bandwidthHz.toFixed() };
  // A private, stricter limit does not narrow the band that the regulator assigns.
  const toleranceHz = limit.normHz ?? limit.hz;
  if (toleranceHz === null) return known;
  const marginHz = new Decimal(toleranceHz).plus(dopplerHz?.abs() ?? 0);
  return {
    ...known,
    assignedBandwidthHz: bandwidthHz.plus(marginHz.times(2)).toFixed(),
    advisories: [...limit.advisories, ...(takesDoppler && !dopplerHz ? [DOPPLER_LEFT_OUT] : [])],
  };
}
