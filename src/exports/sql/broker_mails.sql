-- Every mail that took a package of this export to the broker, or tried to, except those known not to have arrived.
CREATE OR REPLACE FUNCTION broker_mails(e exports) RETURNS TABLE (revision int, status text, unconfirmed_since timestamptz)
LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN QUERY
  SELECT m.revision, m.status, m.unconfirmed_since::timestamptz FROM (
    SELECT n.account_id, n.export_id, n.audience, n.kind, n.delivery, n.revision, n.status, n.unconfirmed_since
    FROM notifications n
    UNION ALL
    SELECT p.account_id, p.export_id, p.audience, p.kind, p.delivery, p.revision, p.status, p.unconfirmed_since
    FROM past_notifications p) m
  WHERE m.account_id = e.account_id AND m.export_id = e.id AND m.audience = 'broker' AND m.kind = 'package'
    AND coalesce(m.delivery, '') NOT IN ('bounced', 'suppressed', 'failed');
END
$$;
