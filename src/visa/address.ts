import { isIPv6 } from "node:net";
import { InputError } from "../common/errors.ts";

export interface SocketAddress {
  kind: "socket";
  /** A name or an IP address, without brackets. */
  host: string;
  port: number;
}

export interface SerialAddress {
  kind: "serial";
  path: string;
}

export interface LanDeviceAddress {
  kind: "vxi11" | "hislip";
  host: string;
  /** Absent: the portmapper's answer for VXI-11, and 4880 for HiSLIP. */
  port?: number;
  device: string;
}

export interface PrologixAddress {
  kind: "prologix";
  adapter: SocketAddress | SerialAddress;
  gpibAddress: number;
}

export type Address = SocketAddress | SerialAddress | LanDeviceAddress | PrologixAddress;

const HOST = String.raw`(\[[^\]]*\]|[^:,]*)`;
const SOCKET = new RegExp(String.raw`^TCPIP\d*::${HOST}::([^:]*)::SOCKET$`, "i");
const LAN_DEVICE = new RegExp(
  String.raw`^TCPIP\d*::${HOST}(?:,([^:]*))?(?:::(?!INSTR$|SOCKET$)([a-z][\w,]*(?:\[[^\]]*\])?))?(?:::INSTR)?$`,
  "i",
);
const SERIAL = /^ASRL(?!::)(.+?)(?:::INSTR)?$/i;
const PROLOGIX_LAN = new RegExp(
  String.raw`^PRLGX-TCPIP\d*::${HOST}(?:::(\d+))?::(\d+)::INSTR$`,
  "i",
);
const PROLOGIX_SERIAL = /^PRLGX-ASRL\d*::(.+)::(\d+)::INSTR$/i;
const HOST_NAME = /^[\p{L}\d_][\p{L}\d_.-]*$/u;
const PROLOGIX_PORT = "1234";
export const MAX_PORT = 65_535;
const MAX_GPIB_ADDRESS = 30;
const MAX_SHOWN_LENGTH = 120;

/** Reads a VISA resource string, such as `TCPIP::192.168.1.20::5025::SOCKET`. */
export function parseAddress(typed: string): Address {
  const text = typed.trim();
  const address = socket(text) ?? lanDevice(text) ?? serial(text) ?? prologix(text);
  if (address) return address;
  if (/^(GPIB|PRLGX)/i.test(text)) {
    const forms = "PRLGX-TCPIP::host::1234::3::INSTR, PRLGX-ASRL::/dev/ttyUSB0::3::INSTR";
    throw badAddress(text, `reach GPIB address 3 as ${forms} or TCPIP::gateway::gpib0,3::INSTR`);
  }
  if (/^USB/i.test(text)) throw badAddress(text, "USBTMC is not supported; use the LAN port");
  const forms = "TCPIP::host::5025::SOCKET, TCPIP::host::INSTR or ASRL/dev/ttyUSB0::INSTR";
  throw badAddress(text, `write it as ${forms}, with an IPv6 host in brackets`);
}

function socket(text: string): SocketAddress | undefined {
  const [match, host = "", port = ""] = SOCKET.exec(text) ?? [];
  return match ? socketAt(host, port, text) : undefined;
}

function socketAt(host: string, port: string, text: string): SocketAddress {
  return { kind: "socket", host: parseHost(host, text), port: parsePort(port, text) };
}

function lanDevice(text: string): LanDeviceAddress | undefined {
  const [match, host = "", fixedPort, name = "inst0"] = LAN_DEVICE.exec(text) ?? [];
  if (!match) return undefined;
  const [hislip, device = name, port = fixedPort] = /^(hislip\w*)(?:,(.*))?$/i.exec(name) ?? [];
  return {
    kind: hislip ? "hislip" : "vxi11",
    host: parseHost(host, text),
    port: port === undefined ? undefined : parsePort(port, text),
    device,
  };
}

function serial(text: string): SerialAddress | undefined {
  const port = SERIAL.exec(text)?.[1];
  if (port === undefined || port.includes("::")) return undefined;
  if (!/^\d+$/.test(port)) return { kind: "serial", path: port };
  if (Number(port) === 0) throw badAddress(text, "serial ports count from ASRL1, or give the path");
  const path = process.platform === "win32" ? `COM${port}` : `/dev/ttyS${Number(port) - 1}`;
  return { kind: "serial", path };
}

function prologix(text: string): PrologixAddress | undefined {
  const [overLan, host = "", port = PROLOGIX_PORT, lanGpib] = PROLOGIX_LAN.exec(text) ?? [];
  const [, path, gpib = lanGpib] = PROLOGIX_SERIAL.exec(text) ?? [];
  if (gpib === undefined) return undefined;
  if (Number(gpib) > MAX_GPIB_ADDRESS) {
    throw badAddress(text, `end it with a GPIB address from 0 to ${MAX_GPIB_ADDRESS} and ::INSTR`);
  }
  const adapter = overLan
    ? socketAt(host, port, text)
    : { kind: "serial" as const, path: path ?? "" };
  return { kind: "prologix", adapter, gpibAddress: Number(gpib) };
}

function parseHost(host: string, text: string): string {
  if (HOST_NAME.test(host)) return host;
  const bracketed = /^\[(.*)\]$/.exec(host)?.[1];
  if (bracketed !== undefined && isIPv6(bracketed)) return bracketed;
  throw badAddress(text, "the host must be a name, an IPv4 address or an IPv6 address in brackets");
}

function parsePort(port: string, text: string): number {
  if (/^\d+$/.test(port) && Number(port) >= 1 && Number(port) <= MAX_PORT) return Number(port);
  throw badAddress(text, `the port must be a number from 1 to ${MAX_PORT}`);
}

function badAddress(text: string, cure: string): InputError {
  const shown = JSON.stringify(text.slice(0, MAX_SHOWN_LENGTH));
  return new InputError("bad-address", `${shown} is not an instrument address: ${cure}.`);
}
