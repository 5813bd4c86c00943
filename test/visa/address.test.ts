import { expect, test } from "vitest";
import { InputError } from "../../src/common/errors.ts";
import { parseAddress } from "../../src/visa/address.ts";

test.each([
  ["TCPIP::192.168.1.20::5025::SOCKET", "192.168.1.20", 5025],
  [" tcpip0::Counter-1.lab::5555::socket ", "Counter-1.lab", 5555],
  ["TCPIP::[::1]::65535::SOCKET", "::1", 65535],
  ["TCPIP::[fe80::1%eth0]::5025::SOCKET", "fe80::1%eth0", 5025],
])("reads %s", (text, host, port) => {
  expect(parseAddress(text)).toEqual({ kind: "socket", host, port });
});

test.each([
  ["192.168.1.20:5025", /TCPIP::host::5025::SOCKET/],
  ["TCPIP::fe80::1::5025::SOCKET", /brackets/],
  ["TCPIP::[counter]::5025::SOCKET", /the host/],
  ["TCPIP::::5025::SOCKET", /the host/],
  ["TCPIP::counter::0::SOCKET", /the port/],
  ["TCPIP::counter::65536::SOCKET", /the port/],
  ["TCPIP::counter::5e3::SOCKET", /the port/],
])("refuses %s", (text, cure) => {
  expect(() => parseAddress(text)).toThrow(InputError);
  expect(() => parseAddress(text)).toThrow(cure);
});
