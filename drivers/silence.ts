import { InstrumentError } from "../src/visa/resource.ts";

/** For an exchange to which silence is an answer: a timeout gives nothing. */
export async function unlessSilent<T>(exchange: Promise<T>): Promise<T | undefined> {
  try {
    return await exchange;
  } catch (error) {
    if (error instanceof InstrumentError && error.kind === "timeout") return undefined;
    throw error;
  }
}
