import { InvalidArgumentError } from "commander";
import { MAX_PORT } from "../visa/address.ts";

export const DEFAULT_SERVICE_PORT = 8713;

export function numberBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`);
  };
}

export function wholeNumberBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text)) return numberBetween(min, max)(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function portNumber(text: string): number {
  return wholeNumberBetween(0, MAX_PORT)(text);
}

/** Gathers the values of a repeatable option. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
