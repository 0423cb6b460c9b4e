import type { Version } from "../../tariff/reference/datasets.ts";
import type { Tariff } from "../../tariff/reference/tariff.ts";

const NOT_FOR_DUTY: Version["dataset"][] = ["sima", "harmonized_system", "code_transfers", "ports"];

export function dutySources({ versions }: Tariff): Version[] {
  return versions.filter(({ dataset }) => !NOT_FOR_DUTY.includes(dataset));
}
