/** What a protocol needs and no instrument knows, with what each one means. */
export const PROTOCOL_DETAILS = {
  number: "the protocol's number; default: the run's id",
  replaces: "the protocol that this one replaces, and why",
  laboratory: "the laboratory's name, address and accreditation",
  place: "the place of the test",
  customer: "the customer's name and contacts",
  item: "the item's description and condition; default: the profile's name",
  received: "when the item was received",
  tested: "when imported readings were taken",
  sampling: "how the item was sampled",
  method: "the attested method that was followed",
  deviations: "additions to, deviations from and exclusions from the method",
  ambient: "the room's temperature, humidity and pressure",
  equipment: "equipment that does not identify itself, with serials and calibration dates",
  operator: "who made the test",
  approver: "who authorises the protocol",
} as const;

export type DetailName = keyof typeof PROTOCOL_DETAILS;
export type ProtocolDetails = Partial<Record<DetailName, string>>;

const DETAIL_NAMES = Object.keys(PROTOCOL_DETAILS) as DetailName[];

/** Takes the details out of each source. A later source overrides an earlier one. */
export function mergeDetails(...sources: unknown[]): ProtocolDetails {
  const details: ProtocolDetails = {};
  for (const source of sources) {
    for (const name of DETAIL_NAMES) {
      const value = Object(source)[name];
      if (typeof value === "string" && value.trim()) details[name] = value.trim();
    }
  }
  return details;
}
