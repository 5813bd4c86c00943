import { isIPv6 } from "node:net";
import { InputError } from "../common/errors.ts";

export interface SocketAddress {
  kind: "socket";
  /** A name or an IP address, without brackets. */
  host: string;
  port: number;
}

export type Address = SocketAddress;

const SOCKET = /^TCPIP\d*::(\[[^\]]*\]|[^:]*)::([^:]*)::SOCKET$/i;
const HOST_NAME = /^[\p{L}\d_][\p{L}\d_.-]*$/u;
const MAX_PORT = 65_535;
const MAX_SHOWN_LENGTH = 120;

/** Reads a VISA resource string, such as `TCPIP::192.168.1.20::5025::SOCKET`. */
export function parseAddress(text: string): Address {
  const match = SOCKET.exec(text.trim());
  if (!match) {
    throw badAddress(text, "write it as TCPIP::host::5025::SOCKET, with an IPv6 host in brackets");
  }
  const [, host = "", port = ""] = match;
  return { kind: "socket", host: parseHost(host, text), port: parsePort(port, text) };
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
