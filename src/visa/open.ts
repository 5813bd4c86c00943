import { parseAddress } from "./address.ts";
import { Deadlines, withContext } from "./deadlines.ts";
import { framed } from "./framing.ts";
import { openHislipTransport } from "./hislip-transport.ts";
import { openPrologixTransport } from "./prologix-transport.ts";
import type { Resource, ResourceOptions } from "./resource.ts";
import { openSerialTransport } from "./serial-transport.ts";
import { Session } from "./session.ts";
import { openSocketTransport } from "./socket-transport.ts";
import { LinkError, type LinkOptions, type TransportFactory } from "./transport.ts";
import { openVxi11Transport } from "./vxi11/transport.ts";

export const DEFAULT_TIMEOUT_MS = 5000;
/** Room for a counter's whole memory as text: a million readings of 23 bytes. */
const DEFAULT_MAX_REPLY_BYTES = 32 * 1024 * 1024;

export interface OpenOptions extends ResourceOptions, LinkOptions {
  /** Default: `openTransport`. */
  transport?: TransportFactory;
}

/** Opens the real link that an address names. */
export const openTransport: TransportFactory = async (text, deadline, options = {}) => {
  const address = parseAddress(text);
  switch (address.kind) {
    case "socket":
      return openSocketTransport(address, deadline);
    case "serial":
      return openSerialTransport(address, options);
    case "vxi11":
      return openVxi11Transport(address, deadline, options);
    case "hislip":
      return openHislipTransport(address, deadline);
    case "prologix":
      return openPrologixTransport(address, deadline);
  }
};

/** Opens a session with the instrument at a VISA address. `signal` cancels only the opening. */
export async function openResource(address: string, options: OpenOptions = {}): Promise<Resource> {
  const {
    timeoutMs = DEFAULT_TIMEOUT_MS,
    maxReplyBytes = DEFAULT_MAX_REPLY_BYTES,
    transport: open = openTransport,
    signal,
  } = options;
  const deadlines = new Deadlines();
  try {
    const transport = await open(address, deadlines.begin(timeoutMs, signal), options);
    return new Session(address, framed(transport, options.framing), { timeoutMs, maxReplyBytes });
  } catch (error) {
    throw withContext(silenceAsUnreachable(error), address);
  } finally {
    deadlines.end();
  }
}

function silenceAsUnreachable(error: unknown): unknown {
  if (!(error instanceof LinkError) || error.kind !== "timeout") return error;
  return new LinkError("unreachable", `cannot connect (${error.message}); check the address`);
}
