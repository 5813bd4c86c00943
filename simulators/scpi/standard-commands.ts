import type { Commands } from "./command-tree.ts";
import type { ScpiDevice } from "./device.ts";
import { numeric, setting } from "./parameters.ts";
import { nr1 } from "./replies.ts";
import type { StatusRegister } from "./status.ts";

const BYTE_MASK = numeric({ min: 0, max: 255, default: 0 });
const WORD_MASK = numeric({ min: 0, max: 65_535, default: 0 });

/** The commands that IEEE 488.2 and SCPI require of every instrument. */
export function standardCommands(device: ScpiDevice): Commands {
  const { status } = device;
  return {
    "*IDN": { query: () => device.identity },
    "*RST": {
      run() {
        status.awaitsCompletion = false;
        device.reset();
      },
    },
    "*CLS": {
      run({ connection }) {
        status.clear();
        connection.errors.clear();
      },
    },
    "*OPC": {
      run() {
        status.awaitsCompletion = true;
      },
      query: ({ signal }) => device.whenIdle(signal).then(() => "1"),
    },
    "*WAI": { run: ({ signal }) => device.whenIdle(signal) },
    "*TST": { query: () => nr1(0) },
    "*ESR": { query: () => nr1(status.standard.takeEvents()) },
    "*ESE": setting(() => status.standard, "enable", BYTE_MASK),
    "*SRE": setting(() => status, "serviceRequestEnable", BYTE_MASK),
    "*STB": { query: ({ connection }) => nr1(connection.statusByte()) },
    "SYSTem:ERRor[:NEXT]": {
      query({ connection }) {
        const { code, message } = connection.errors.shift();
        return `${nr1(code)},"${message}"`;
      },
    },
    "STATus:PRESet": {
      run() {
        status.questionable.enable = 0;
        status.operation.enable = 0;
      },
    },
    ...registerCommands("STATus:QUEStionable", status.questionable),
    ...registerCommands("STATus:OPERation", status.operation),
  };
}

function registerCommands(header: string, register: StatusRegister): Commands {
  return {
    [`${header}[:EVENt]`]: { query: () => nr1(register.takeEvents()) },
    [`${header}:CONDition`]: { query: () => nr1(register.condition) },
    [`${header}:ENABle`]: setting(() => register, "enable", WORD_MASK),
  };
}
