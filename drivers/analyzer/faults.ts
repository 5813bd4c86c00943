import { type Phrase, remark } from "../../src/common/language.ts";
import { formatFrequency } from "../../src/quantity/format.ts";
import type { ReasonCode } from "../../src/result/evidence.ts";
import { fault } from "../findings.ts";
import type { MeterEvent } from "../instrument.ts";

// What a spectrum can hold against a verdict.

function spoiled(code: ReasonCode, phrase: Phrase): MeterEvent {
  return { kind: "fault", reason: remark(code, phrase) };
}

function both(aHz: number, bHz: number): Phrase {
  const [a, b] = [aHz.toFixed(0), bHz.toFixed(0)];
  return {
    en: `${formatFrequency(a)} and ${formatFrequency(b)}`,
    ru: `${formatFrequency(a, "ru")} и ${formatFrequency(b, "ru")}`,
  };
}

export const ONLY_NOISE = fault("no-signal", "the trace holds only noise");

export const TOO_WEAK_TO_COUNT = spoiled("no-signal", {
  en: "The carrier is too near the noise to be counted. Use less attenuation.",
  ru: "Несущая слишком близка к шумам для частотомера маркера. Уменьшите ослабление.",
});

export const NO_EDGES = spoiled("no-signal", {
  en: "The emission's edges are outside the span or in the noise. Check the stated bandwidth and the level.",
  ru: "Границы излучения вне полосы обзора или в шумах. Проверьте заданную ширину полосы и уровень.",
});

export const CARRIER_JUMPED = spoiled("suspect-readings", {
  en: "The carrier moved out of the marker's filter between two sweeps, and could not be counted.",
  ru: "Между двумя развёртками несущая вышла из полосы фильтра маркера, и измерить её не удалось.",
});

export const COUNT_OFF_SCREEN = spoiled("suspect-readings", {
  en: "The marker's count lies outside the span that was swept.",
  ru: "Показание частотомера маркера лежит вне полосы обзора.",
});

export function noSingleCarrier(peakHz: number, rivalHz: number): MeterEvent {
  const { en, ru } = both(peakHz, rivalHz);
  return spoiled("suspect-readings", {
    en: `No carrier stands out: the levels near ${en} are alike. Switch off the modulation and other signals, or use method: centre.`,
    ru: `Несущая не выделяется: уровни около ${ru} близки. Выключите модуляцию и посторонние сигналы или задайте method: centre.`,
  });
}

export function twoSignals(strongerHz: number, weakerHz: number): MeterEvent {
  const { en, ru } = both(strongerHz, weakerHz);
  return spoiled("suspect-readings", {
    en: `There are signals near ${en}, and either could be the transmitter. Remove the other.`,
    ru: `Есть сигналы около ${ru}, и передатчиком может быть любой из них. Устраните посторонний сигнал.`,
  });
}

export function overloadAt(levelDbm: number): MeterEvent {
  return fault("overload", `${levelDbm.toFixed(1)} dBm`);
}
