import { Decimal as SharedDecimal } from "decimal.js";

export type Decimal = SharedDecimal;

/**
 * A private copy of decimal.js, so that a host program's settings cannot change a verdict.
 * Its precision keeps sums and products of any two accepted numbers exact.
 */
export const Decimal: typeof SharedDecimal = SharedDecimal.clone({
  defaults: true,
  precision: 200,
  toExpNeg: -9e15,
  toExpPos: 9e15,
});

/** For quotients and roots, which cannot be exact, and are slow at full precision. */
export const Rounded: typeof SharedDecimal = Decimal.clone({ precision: 40 });

/** A number in plain decimal notation, as quantities appear in JSON and in the database. */
export type DecimalText = string;
