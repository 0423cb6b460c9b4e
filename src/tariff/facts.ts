import { z } from "@hono/zod-openapi";

const answer = (description: string) => z.boolean().nullish().openapi({ description });

/** The facts about goods that a code does not tell. programmes.json asks the questions and says what each changes. */
export const tariffFacts = z
  .strictObject({
    carPart: answer("It is a part of a car or a light truck."),
    truckPart: answer("It is a part of a medium or heavy truck."),
    antiqueVehicle: answer("The vehicle was made at least 25 years ago."),
    kitchenCabinet: answer("It is a wooden kitchen cabinet or vanity, or a part of one."),
    patentedDrug: answer("It is a patented drug or an ingredient of one."),
    informationalMaterial: answer("It is a publication, poster, photograph, film, recording or artwork."),
    advancedChip: answer("It holds an advanced computing chip, and is not for an exempt use such as consumer goods."),
    thermalImaging: answer("The drone has thermal imaging."),
    droneComponent: answer("It is a drone's docking station or a part for a large drone."),
    quartzSurface: answer("It is a quartz surface product, such as a countertop slab."),
    intermodalChassis: answer("It is a chassis for shipping containers, or a part of one."),
    shipToShoreCrane: answer("It is a ship-to-shore gantry crane."),
    civilAircraft: answer("The importer certifies that it is a civil aircraft or for use in one."),
    pharmaceuticalUse: answer("It is for pharmaceutical use."),
    namedArticle: answer("It is the particular article that an exemption names under its code."),
    chinaExclusion: answer("It fits the description of a Section 301 exclusion under its code."),
  })
  .openapi("TariffFacts", { description: "Answers to the questions in TARIFF_FACT_NEEDED warnings." });

export type TariffFacts = z.output<typeof tariffFacts>;
export type Fact = keyof TariffFacts;
