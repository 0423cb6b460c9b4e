const FORM = /^([A-Z0-9]{3})(\d{7})(\d)$/;
// CATAIR appendix E. The last run starts at 2, not 1.
const LETTER_DIGITS = "12345678912345678923456789";

/** The Luhn digit of a filer code and its seven digits. */
function checkDigitOf(filer: string, serial: string): number {
  const digits = [...filer, ...serial].map((character) =>
    Number(/\d/.test(character) ? character : LETTER_DIGITS[character.charCodeAt(0) - 65]),
  );
  const sum = digits.reduce((all, digit, at) => all + (at % 2 === 0 ? digit : ((2 * digit) % 10) + +(digit > 4)), 0);
  return (10 - (sum % 10)) % 10;
}

/** The number as Form 7501 prints it, `B76-0324527-8`, or why it cannot be one. */
export function readEntryNumber(text: string): { number: string } | { problem: string } {
  const [, filer, serial, check] = FORM.exec(text.toUpperCase().replace(/[\s\p{Pd}]/gu, "")) ?? [];
  if (!filer || !serial) {
    return {
      problem: `"${text}" is not an entry number, which has a filer code, seven digits and a check digit, as in B76-0324527-8.`,
    };
  }
  if (checkDigitOf(filer, serial) === Number(check)) return { number: `${filer}-${serial}-${check}` };
  return { problem: `The check digit of "${text}" does not match the rest. Look for a mistyped character.` };
}
