/** An error that a user can act on. Its message names the cause, the place and the cure. */
export class FreqcheckError extends Error {
  constructor(
    readonly code: string,
    message: string,
    /** Further fields of the JSON refusal, such as `missing`. */
    readonly details: Readonly<Record<string, unknown>> = {},
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = new.target.name;
  }

  toJSON(): Record<string, unknown> {
    return { code: this.code, message: this.message, ...this.details };
  }
}

/** Bad usage or bad input: nothing was measured, and the command exits with status 2. */
export class InputError extends FreqcheckError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
