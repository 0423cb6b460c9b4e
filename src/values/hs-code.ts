/** The digits of a tariff code typed with or without dots, spaces or hyphens. Codes are stored in this form. */
export function readHsCode(text: string): string | undefined {
  const digits = text.replace(/[.\s-]/g, "");
  return /^\d{1,14}$/.test(digits) ? digits : undefined;
}

export function isWellFormedHsCode(digits: string): boolean {
  return /^\d{6}(\d\d){0,2}$/.test(digits) && !digits.startsWith("00");
}

/** `6109.10.0012`, as brokers write it. */
export function formatHsCode(digits: string): string {
  return [digits.slice(0, 4), digits.slice(4, 6), digits.slice(6)].filter(Boolean).join(".");
}
