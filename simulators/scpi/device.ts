import type { Commands } from "./command-tree.ts";
import type { Status } from "./status.ts";

/** What a model supplies to become a SCPI instrument. The engine adds the standard commands. */
export interface ScpiDevice {
  readonly identity: string;
  readonly commands: Commands;
  readonly status: Status;
  readonly errorQueueSize: number;
  readonly resultQuery: RegExp;
  /** Brings the state up to the present. Called before each command. */
  update(): void;
  /** Whether work that `*OPC` waits for is under way. */
  isBusy(): boolean;
  whenIdle(signal: AbortSignal): Promise<void>;
  /** `*RST`. */
  reset(): void;
  /** Called after the status registers have been cleared. */
  powerOn(): void;
  close(): void;
}
