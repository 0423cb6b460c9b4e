import { TODAY } from "../test/releases/package.ts";
import { type Section, timesOver } from "./figure.ts";
import { AGAINST_RELEASE } from "./release.ts";
import { sharedData } from "./rig.ts";

export const reference: Section = async (rig) => {
  if (!sharedData("reference")) return [];
  const today = await rig.preparedBy(TODAY);
  const release = await rig.preparedBy((await rig.release()).root);
  const name = `Loading the full schedule and lists, ${AGAINST_RELEASE}`;
  // It is done a few times a year, and takes seconds.
  return [timesOver(name, today.referenceMs, release.referenceMs, 5)];
};
