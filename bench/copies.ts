import type pg from "pg";

/** Copies the rows that `where` selects, once for each `n` up to `count`, with `changes` to keep the copies apart. */
async function multiply(
  client: pg.Client,
  table: string,
  where: string,
  count: number,
  changes: Record<string, string>,
): Promise<void> {
  const { rows } = await client.query<{ name: string }>(
    `select attname as name from pg_attribute
     where attrelid = $1::regclass and attnum > 0 and not attisdropped and attgenerated = '' and attidentity = ''`,
    [table],
  );
  const names = rows.map(({ name }) => name);
  await client.query(`
    insert into ${table} (${names.join()})
    select ${names.map((name) => changes[name] ?? name).join()}
    from generate_series(1, ${count}) n, ${table} where ${where} order by n`);
}

const copyOf = (prefix: string, column: string): string => `'${prefix}_' || left(md5(${column} || n), 24)`;
const export_id = copyOf("batch", "export_id");

export function copyOrders(client: pg.Client, exportId: string, count: number): Promise<void> {
  return multiply(client, "orders", `export_id = '${exportId}'`, count, {
    id: copyOf("ord", "id"),
    external_id: "external_id || '-' || n",
    tracking_number: "tracking_number || n",
    export_id,
  });
}

/** Gives an account copies of one of its completed exports, with all that belongs to it. */
export async function copyExport(client: pg.Client, exportId: string, count: number): Promise<void> {
  const ofExport = `export_id = '${exportId}'`;
  await multiply(client, "exports", `id = '${exportId}'`, count, {
    id: copyOf("batch", "id"),
    package_id: copyOf("cp", "id"),
    package_number: "'N' || n",
  });
  await copyOrders(client, exportId, count);
  for (const table of ["export_snapshots", "artifacts", "notifications"])
    await multiply(client, table, ofExport, count, { export_id });
  await multiply(client, "events", `subject_id = '${exportId}'`, count, { subject_id: copyOf("batch", "subject_id") });
}
