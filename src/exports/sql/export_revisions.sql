-- Every revision of an executed export, the latest included. `mailed` means that the broker has it, or may have.
CREATE OR REPLACE FUNCTION export_revisions(e exports) RETURNS TABLE (revision int, package_id text, plan_hash text,
  order_count int, total_cents bigint, amendment jsonb, files jsonb, mailed boolean) LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN QUERY
  SELECT r.*, EXISTS (
    SELECT FROM broker_mails(e) m WHERE m.revision = r.revision AND (m.status = 'sent' OR m.unconfirmed_since IS NOT NULL))
  FROM (
    SELECT p.revision, p.package_id, p.plan_hash, p.order_count, p.total_cents, p.amendment, p.files
    FROM past_revisions p WHERE p.account_id = e.account_id AND p.export_id = e.id
    UNION ALL
    SELECT e.revision, e.package_id, e.plan_hash, e.order_count, e.total_cents, e.amendment, to_jsonb(ARRAY(
      SELECT jsonb_build_object('artifact_type', type, 'filename', filename, 'content_type', content_type,
        'generated_at', iso_time(generated_at), 'sha256', sha256, 'size_bytes', size_bytes,
        'unprintable_characters', missing_characters, 'key', key)
      FROM artifacts WHERE account_id = e.account_id AND export_id = e.id ORDER BY position))
    WHERE e.package_id IS NOT NULL) r;
END
$$;
