// Letters whose mark Unicode does not separate.
const PLAIN_LETTERS: Record<string, string> = { Đ: "D", Ð: "D", Ł: "L", Ø: "O", Æ: "AE", Œ: "OE", Þ: "TH" };

/** In capitals and without accents. */
export function plainLetters(text: string): string {
  return text
    .normalize("NFKD")
    .toUpperCase()
    .replace(/\p{M}/gu, "")
    .replace(/[ĐÐŁØÆŒÞ]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}
