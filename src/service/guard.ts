import { createHash, timingSafeEqual } from "node:crypto";
import type { FastifyRequest } from "fastify";
import { FreqcheckError } from "../common/errors.ts";

export const TOKEN_VARIABLE = "FREQCHECK_TOKEN";

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i;
/** A literal address cannot be rebound by another site's name server. */
const IP_ADDRESS = /^(\d{1,3}(\.\d{1,3}){3}|\[[\da-f:]+\])$/i;
/** The page holds no data, and asks for the token itself. */
const OPEN_ROUTES = ["/", "/page.js", "/page.css"];

export interface Access {
  token?: string;
  /** Names by which the service is reached, besides its addresses. */
  hostNames?: readonly string[];
}

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host);
}

/** Throws unless the request may be served. */
export function admit(request: FastifyRequest, { token, hostNames = [] }: Access): void {
  const { host = "", authorization = "", cookie = "" } = request.headers;
  const name = host.replace(/:\d+$/, "").toLowerCase();
  const isOurHost =
    isLoopback(name) || hostNames.includes(name) || (token !== undefined && IP_ADDRESS.test(name));
  if (!isOurHost)
    throw new FreqcheckError("forbidden", "The Host header does not name this service.");
  if (isFromElsewhere(request))
    throw new FreqcheckError("forbidden", "Requests from other origins are refused.");
  if (token === undefined || OPEN_ROUTES.includes(request.routeOptions.url ?? "")) return;
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  const matches = (given: string, wanted: string): boolean =>
    timingSafeEqual(digest(given), digest(wanted));
  const inHeader = /^Bearer +(.*)/i.exec(authorization)?.[1] ?? "";
  const inCookie = /(?:^|; )freqcheck=([^;]*)/.exec(cookie)?.[1] ?? "";
  if (matches(inHeader, token) || matches(inCookie, encodeURIComponent(token))) return;
  throw new FreqcheckError("unauthorized", "Send the token as Authorization: Bearer TOKEN.");
}

/** A browser sends no Origin for an image or a script. A link from another site may be followed. */
function isFromElsewhere({ headers }: FastifyRequest): boolean {
  const { host, origin } = headers;
  if (origin !== undefined) return origin.replace(/^https?:\/\//, "") !== host;
  const site = headers["sec-fetch-site"];
  const isOtherSite = site === "cross-site" || site === "same-site";
  return isOtherSite && headers["sec-fetch-dest"] !== "document";
}
