/** The commit of every release, oldest first. docs/releases.md says what is tested for each. */
export const RELEASES: string[] = [
  "57c4192f26d9d1d3ba5017a251c737b69d932016", // 0.1.0
];
