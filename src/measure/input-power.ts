import { type Remark, remark } from "../common/language.ts";
import { Decimal } from "../quantity/decimal.ts";
import { formatNumber, roundError } from "../quantity/format.ts";
import { fromDecibels, parseQuantity } from "../quantity/parse.ts";
import type { Reason } from "../result/evidence.ts";
import type { PointTask } from "./preflight.ts";

const UNCHECKED = remark("input-power-unchecked", {
  en: "The power at the input was not checked. That takes the bench's attenuation, the profile's power and a known input rating.",
  ru: "Мощность на входе прибора не проверена: нужны attenuation стенда, power профиля и известный предел входа.",
});

/** No counter's or analyzer's input whose rating is known takes more. */
const MOST_FOR_UNKNOWN_INPUT_W = new Decimal(3);

/** A transmitter can destroy an input, so this is settled before it is keyed. */
export function checkInputPower(
  { profile, choice }: PointTask,
  maxInputW: Decimal | undefined,
): { fault?: Reason; warning?: Remark } {
  const { power } = profile.transmitter;
  const { attenuationDb } = choice.settings;
  if (!attenuationDb || typeof power !== "string") return { warning: UNCHECKED };
  const inputW = parseQuantity(power, "power").div(fromDecibels(attenuationDb));
  const ratingW = maxInputW ?? MOST_FOR_UNKNOWN_INPUT_W;
  if (inputW.lte(ratingW)) return maxInputW ? {} : { warning: UNCHECKED };
  const [found, most] = [roundError(inputW), ratingW.toSignificantDigits(2)];
  return {
    fault: remark("overload", {
      en: `${found} W would reach an input that is rated for at most ${most} W. Add attenuation.`,
      ru: `На вход, рассчитанный не более чем на ${formatNumber(most, "ru")} Вт, поступило бы ${formatNumber(found, "ru")} Вт. Увеличьте ослабление.`,
    }),
  };
}
