import * as z from "zod";
import { checkData } from "../common/check-data.ts";
import { readYamlSource } from "../common/yaml-file.ts";
import { PROTOCOL_DETAILS, type ProtocolDetails } from "../result/protocol-details.ts";

const keys = Object.entries(PROTOCOL_DETAILS).map(
  ([name, meaning]) => [name, z.string().optional().describe(meaning)] as const,
);

export const protocolSchema: z.ZodType<ProtocolDetails> = z.strictObject(Object.fromEntries(keys));

export function loadProtocolDetails(path: string): ProtocolDetails {
  const { data, locate } = readYamlSource(path);
  return checkData(data, protocolSchema, locate);
}
