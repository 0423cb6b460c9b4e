const IMMATERIAL = /<[^<>]*>|\bwhether or not[^,;:)]*|\bwith or without[^,;:)]*/gi;
const EXCLUSION =
  /\((?:other than|except|excluding)([^)]*)\)|\b(?:other than|except|excluding|not|without)\b([^,;:]*)/gi;

/** Of a line of the schedule, the text that names goods, and the text that excludes them. */
export function separate(description: string): { included: string; excluded: string } {
  let excluded = "";
  const included = description.replace(IMMATERIAL, " ").replace(EXCLUSION, (_, bracketed, bare) => {
    excluded += `${bracketed ?? bare};`;
    return " ";
  });
  return { included, excluded };
}
