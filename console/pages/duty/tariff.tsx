import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, PAGE_SIZE, type Page, type TariffLine } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Search } from "../../ui/fields.tsx";
import { joined } from "../../ui/format.ts";
import { Noted, Screen } from "../../ui/layout.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";

const COLUMNS: Column<TariffLine>[] = [
  { title: "Code", cell: ({ hsCode }) => <strong class="unbroken">{hsCode}</strong> },
  {
    title: "Goods",
    cell: ({ description, fullDescription }) => (
      <Noted note={fullDescription.split(" > ").slice(0, -1).join(" › ")}>{description}</Noted>
    ),
  },
  { title: "Base rate", cell: ({ rates }) => rates.general },
  {
    title: "Actions",
    kind: "actions",
    cell: ({ hsCode }) => (
      <a class="unbroken" href={`#/duty/${hsCode}`} aria-label={`Calculate duty: ${hsCode}`}>
        Calculate duty
      </a>
    ),
  },
];

/** The schedule has no "hoodie". For words that it lacks, the classifier may know the subheading. */
async function subheadingFor(words: string): Promise<string | undefined> {
  if (!/\p{L}/u.test(words)) return undefined;
  const answer = await api.classifyItem({ description: words }).catch(() => undefined);
  return answer?.classification.hsCode?.replaceAll(".", "").slice(0, 6);
}

function Lines({ words }: { words: string }): VNode {
  const [guess, setGuess] = useState<string>();
  async function load(cursor?: string): Promise<Page<TariffLine>> {
    const search = (q: string): Promise<Page<TariffLine>> => api.searchTariff({ q, cursor, limit: PAGE_SIZE });
    const page = await search(guess ?? words);
    const subheading = !guess && page.data.length === 0 && (await subheadingFor(words));
    if (!subheading) return page;
    setGuess(subheading);
    return search(subheading);
  }
  return (
    <>
      {guess && (
        <p class="notice warn">
          No line has the words "{words}". These lines are only a guess. Add what the goods are made of for a better
          one.
        </p>
      )}
      <PagedTable
        load={load}
        columns={COLUMNS}
        empty="No line has all of those words. Try fewer, or say what the goods are made of."
      />
    </>
  );
}

export function TariffSearch(): VNode {
  const [words, setWords] = useState<string>();
  const { data: schedule } = useLoad(async () =>
    (await api.listReferenceData()).data.find(({ dataset }) => dataset === "schedule"),
  );
  const edition = schedule && joined([schedule.revision, schedule.asOf && `as of ${schedule.asOf}`]);
  return (
    <Screen title="Tariff search" lead={`The US tariff schedule${edition ? ` (${edition})` : ""}.`}>
      {schedule?.sample && (
        <p class="notice warn">Only a small sample of the schedule is loaded. The operator can load all of it.</p>
      )}
      <div class="finder">
        <Search label="Words, or the start of a code" onSearch={setWords} />
        <small>The base rate leaves out the duties that depend on the origin. The calculator adds them.</small>
      </div>
      {words ? (
        <Lines key={words} words={words} />
      ) : (
        <p class="empty">Type words such as "cotton sweatshirts", or a code such as 6110, and press Enter.</p>
      )}
    </Screen>
  );
}
