/** The API counts characters, of which some take two places in a string. */
export function fits(text: string, maxLength: number): boolean {
  return text.length <= maxLength || (text.length <= 2 * maxLength && [...text].length <= maxLength);
}

/** At most `maxLength` characters. A text that is cut ends in an ellipsis. */
export function shorten(text: string, maxLength: number): string {
  if (fits(text, maxLength)) return text;
  const start = text.slice(0, maxLength - 1);
  // Never half a character.
  return `${start.replace(/[\uD800-\uDBFF]$/, "").toWellFormed()}…`;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
