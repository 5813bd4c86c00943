import { Readable } from "node:stream";
import type { Language } from "../common/language.ts";
import type { ProtocolDetails } from "../result/protocol-details.ts";
import type { Store } from "../store/store.ts";
import { csvChunks } from "./csv.ts";
import { renderHtml } from "./html.ts";
import { junitXml } from "./junit.ts";
import { buildProtocol } from "./protocol.ts";

export const REPORT_MEDIA_TYPES = {
  html: "text/html; charset=utf-8",
  pdf: "application/pdf",
  csv: "text/csv; charset=utf-8",
  json: "application/json; charset=utf-8",
  junit: "application/xml; charset=utf-8",
} as const;

export interface ReportOptions {
  format: keyof typeof REPORT_MEDIA_TYPES;
  language?: Language;
  /** They override those in the run's bench and profile. */
  details?: ProtocolDetails;
}

/** A protocol or an export of a stored run. The store must stay open until the stream ends. */
export async function createReport(
  store: Store,
  runId: string,
  options: ReportOptions,
): Promise<NodeJS.ReadableStream> {
  const { format, language = "en", details = {} } = options;
  const run = store.getIntactRun(runId);
  if (format === "json") return Readable.from([`${JSON.stringify(run, null, 2)}\n`]);
  if (format === "junit") return Readable.from([junitXml(run)]);
  if (format === "csv") return Readable.from(csvChunks(store, run, language));
  const protocol = buildProtocol(store, run, language, details);
  if (format === "html") return Readable.from([renderHtml(protocol)]);
  return (await import("./pdf/render.ts")).renderPdf(protocol);
}
