const STANDARD_TEXTS: Record<number, string> = {
  [-102]: "Syntax error",
  [-104]: "Data type error",
  [-108]: "Parameter not allowed",
  [-109]: "Missing parameter",
  [-113]: "Undefined header",
  [-114]: "Header suffix out of range",
  [-131]: "Invalid suffix",
  [-213]: "INIT ignored",
  [-221]: "Settings conflict",
  [-222]: "Data out of range",
  [-224]: "Illegal parameter value",
  [-230]: "Data corrupt or stale",
  [-241]: "Hardware missing",
  [-350]: "Queue overflow",
  [-440]: "Query UNTERMINATED after indefinite response",
};

export interface ErrorEntry {
  code: number;
  message: string;
}

/** Thrown by a command: it goes to the error queue, and a query gets no reply. */
export class ScpiError extends Error implements ErrorEntry {
  constructor(
    readonly code: number,
    text: string | undefined = STANDARD_TEXTS[code],
  ) {
    super(text);
  }
}

const OVERFLOW = new ScpiError(-350);

export class ErrorQueue {
  readonly #entries: ErrorEntry[] = [];

  constructor(private readonly capacity: number) {}

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  push(error: ErrorEntry): void {
    if (this.#entries.length < this.capacity) this.#entries.push(error);
    else this.#entries[this.capacity - 1] = OVERFLOW;
  }

  shift(): ErrorEntry {
    return this.#entries.shift() ?? { code: 0, message: "No error" };
  }

  clear(): void {
    this.#entries.length = 0;
  }
}
