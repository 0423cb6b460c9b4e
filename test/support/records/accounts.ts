export default async function records(api) {
  const key = await api.ok("post", "/api/keys", { name: "Spare key" });
  // The owner may be a sandbox, which cannot create one. Its own id would do, but a reset would wipe its records.
  const { account } = await api.stack.admin.ok("post", "/api/admin/sandboxes");
  await api.stack.sql("update accounts set parent_id = $1 where id = $2", [api.accountId, account.id]);
  const paths = { "/api/keys/{id}": { id: key.id }, "/api/sandboxes/{id}": { id: account.id } };
  const member = await api.ok("post", "/api/members", { email: `${api.accountId}@records.example` });
  return { paths: { ...paths, "/api/members/{id}": { id: member.id } }, bodies: {} };
}
