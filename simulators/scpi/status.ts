export const STANDARD_EVENT = { operationComplete: 1, powerOn: 128 } as const;
const SERVICE_REQUEST = 64;

/** A live condition, the events that its rising bits latch, and the mask for their summary. */
export class StatusRegister {
  condition = 0;
  enable = 0;
  #events = 0;

  get summary(): boolean {
    return (this.#events & this.enable) !== 0;
  }

  setCondition(bits: number, isSet: boolean): void {
    if (isSet) this.latch(bits & ~this.condition);
    this.condition = isSet ? this.condition | bits : this.condition & ~bits;
  }

  latch(bits: number): void {
    this.#events |= bits;
  }

  /** Reading the events clears them. */
  takeEvents(): number {
    const events = this.#events;
    this.#events = 0;
    return events;
  }
}

/** The registers of IEEE 488.2 and SCPI, which all connections share. */
export class Status {
  readonly standard = new StatusRegister();
  readonly questionable = new StatusRegister();
  readonly operation = new StatusRegister();
  serviceRequestEnable = 0;
  /** `*OPC` has been sent, and the work that it waits for is not done. */
  awaitsCompletion = false;

  constructor() {
    this.powerOn();
  }

  powerOn(): void {
    this.clear();
    this.serviceRequestEnable = 0;
    for (const register of this.#registers()) Object.assign(register, { condition: 0, enable: 0 });
    this.standard.latch(STANDARD_EVENT.powerOn);
  }

  clear(): void {
    this.awaitsCompletion = false;
    for (const register of this.#registers()) register.takeEvents();
  }

  latchError(code: number): void {
    const bitsByHundred: Record<number, number> = { 1: 32, 2: 16, 4: 4 };
    const deviceError = 8;
    this.standard.latch(bitsByHundred[Math.trunc(-code / 100)] ?? deviceError);
  }

  byte(hasErrors: boolean): number {
    const summaries =
      (hasErrors ? 4 : 0) |
      (this.questionable.summary ? 8 : 0) |
      (this.standard.summary ? 32 : 0) |
      (this.operation.summary ? 128 : 0);
    return summaries & this.serviceRequestEnable ? summaries | SERVICE_REQUEST : summaries;
  }

  #registers(): StatusRegister[] {
    return [this.standard, this.questionable, this.operation];
  }
}
