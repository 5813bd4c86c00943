import { ScpiError } from "./errors.ts";

export interface ProgramUnit {
  /** From the root, in capitals, with no leading colon: `SENS:FREQ:GATE:TIME`. */
  header: string;
  isQuery: boolean;
  parameters: string[];
}

const UNIT = /^(\*[A-Z]+|:?[A-Z]\w*(?::[A-Z]\w*)*)(\?)?(?:\s+(.*))?$/is;

/** Yields a message's commands one by one, so that those before a syntax error still run. */
export function* parseMessage(message: string): Generator<ProgramUnit> {
  let path = "";
  for (const text of splitOutsideQuotes(message, ";")) {
    if (text === "") continue;
    const [, written, query, rest] = UNIT.exec(text) ?? [];
    if (!written) throw new ScpiError(-102);
    const header = /^[*:]/.test(written) ? written.replace(/^:/, "") : path + written;
    if (!header.startsWith("*")) path = header.slice(0, header.lastIndexOf(":") + 1);
    const parameters = rest ? splitOutsideQuotes(rest, ",") : [];
    if (parameters.includes("")) throw new ScpiError(-102);
    yield { header: header.toUpperCase(), isQuery: query !== undefined, parameters };
  }
}

const CLOSERS: Record<string, string> = { '"': '"', "'": "'", "(": ")" };

function splitOutsideQuotes(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let closer: string | undefined;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (closer) {
      if (character === closer) closer = undefined;
    } else if (character === separator) {
      parts.push(text.slice(start, index).trim());
      start = index + 1;
    } else {
      closer = CLOSERS[character];
    }
  }
  return [...parts, text.slice(start).trim()];
}
