const HEADLINES = {
  UNREADABLE_ROW: "An invoice row could not be read",
  MIXED_CURRENCY: "Billed in more than one currency",
  NO_FREIGHT_CHARGE: "The original bill has not been uploaded",
  NO_SHIP_DATE: "No ship date",
  NO_AGREEMENT: "No agreement covers this shipment",
  CURRENCY_MISMATCH: "The agreement is in another currency",
  UNNAMED_CHARGES: "The invoice does not name its charges",
  MULTI_PIECE: "Several parcels are billed together",
  NO_SERVICE: "No service",
  NO_WEIGHT: "No weight",
  NO_RATE: "No rate for this service, zone and weight",
  NO_FUEL_RATE: "No fuel rate for the ship date",
  UNPRICED_ACCESSORIAL: "A charge is not in the agreement",
};

/** Why a shipment, or a part of its bill, cannot be priced. */
export interface Blocker {
  code: keyof typeof HEADLINES;
  headline: string;
  detail: string;
}

export function blocker(code: Blocker["code"], detail: string): Blocker {
  return { code, headline: HEADLINES[code], detail };
}
