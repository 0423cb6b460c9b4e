import { expect, test } from "vitest";
import { manufacturerId } from "../../src/exports/documents/manufacturer-id.ts";

const idOf = (name, street, city, country, region) =>
  manufacturerId({ name, address: { street, city, country, region } });

// The examples of 19 CFR part 102, appendix.
test.each([
  ["FRLAVIE243BRE", "LA VIE DE FRANCE", "243 Rue de la Payees", "Bremond", "FR"],
  ["VE20TCEN5880CAR", "20TH CENTURY TECHNOLOGIES", "5 Ricardo Munoz, Suite 5880", "Caracas", "VE"],
  ["GBEKRODLON", "THE E.K. RODGERS COMPANIES", "One Hawthorne Lane", "London", "GB"],
  ["USGRE45BIR", "THE GREENHOUSE", "45 Royal Crescent", "Birmingham", "US"],
  ["AUCARJON88SID", "CARDUCCIO AND JONES", "88 Canberra Avenue", "Sidney", "AU"],
  ["JPMINCO26KOB", "N. MINAMI & CO., LTD.", "2-6, 8-Chome Isogami-Dori", "Kobe", "JP"],
  ["ITBOCSPA61VER", "BOCCHACCIO S.P.A.", "Visa Mendotti, 61", "Verona", "IT"],
  ["GRMURINCATH", "MURLA-PRAXITELES INC.", "", "Athens", "GR"],
  ["ITSIGCOY1640SMY", "SIGMA COY E.X.T.", "1640 Delgado", "Smyrna", "IT"],
  ["PTKAR2527LIS", "COMPANHIA TEXTIL KARSTEN", "Calle Grande, 25-27", "Lisbon", "PT"],
  ["XOHURLAN1840WIN", "HURON LANDMARK", "1840 Huron Road", "Windsor", "CA", "ON"],
])("%s is %s", (id, ...maker) => {
  expect(idOf(...maker)).toBe(id);
});

test.each([
  ["Amalgamated Plastics Corp.", "AMAPLA"],
  ["Bergstrom", "BER"],
  ["A.B.C. Company", "ABCCOM"],
  ["A B C Company", "ABCCOM"],
  ["O.A.S.I.S. Corp.", "OASCOR"],
  ["Dr. S.A. Smith", "DRSA"],
  ["Shavings B L Inc.", "SHABL"],
  ["Rawles - Aden Corp.", "RAWCOR"],
  ["Concept 2000", "CON200"],
  ["The Embassy of Spain", "EMBSPA"],
  ["P.T. Sinar Tekstil", "SINTEK"],
  ["Fábrica de Artigos de Vestuário Top Line", "TOPLIN"],
  ["Đông Á Łódź", "DONLOD"],
])("the name %s gives %s", (name, part) => {
  expect(idOf(name, "", "Paris", "FR")).toBe(`FR${part}PAR`);
});

test.each([
  ["11455 Main Street Suite 9999", "1145"],
  ["232 Main Street Suite 1234", "1234"],
  ["12-34-56 Alaska Road", "1234"],
  ["Apt. 509 2727 Cleveland St.", "2727"],
])("the street %s gives %s", (street, part) => {
  expect(idOf("Bergstrom", street, "Paris", "FR")).toBe(`FRBER${part}PAR`);
});

test.each([
  ["St. Michel", "FR", "STM"],
  ["18-Mile High", "US", "MIL"],
  ["The Hague", "NL", "HAG"],
  ["Kowloon", "HK", "HON"],
  ["Jurong", "SG", "SIN"],
  ["Taipa", "MO", "MAC"],
])("the city %s, %s gives %s", (city, country, part) => {
  expect(idOf("Bergstrom", "", city, country)).toBe(`${country}BER${part}`);
});

test("a province may be spelled out, and an ID that lacks a part is not guessed", () => {
  expect(idOf("Bergstrom", "", "Laval", "CA", "Québec")).toBe("XQBERLAV");
  expect(idOf("Bergstrom", "", "Laval", "CA")).toBeNull();
  expect(idOf("青岛制帽厂", "88", "Qingdao", "CN")).toBeNull();
  expect(manufacturerId({ name: "Bergstrom" })).toBeNull();
});
