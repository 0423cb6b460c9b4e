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
--> statement-breakpoint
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
--> statement-breakpoint
-- All that inspect shows; "unchanged" if the caller holds the current stamp; null if there is no such export.
CREATE OR REPLACE FUNCTION inspect_export(of_account text, of_export text, known_stamp text) RETURNS json LANGUAGE plpgsql STABLE AS $$
DECLARE
  current_stamp text;
BEGIN
  SELECT concat_ws('.', version, (SELECT count FROM catalog_corrections WHERE account_id = of_account))
  INTO current_stamp FROM exports WHERE account_id = of_account AND id = of_export;
  IF current_stamp = known_stamp THEN
    RETURN '"unchanged"';
  END IF;
  RETURN (
    SELECT json_build_object(
      'package', package_view(e), 'version', e.version, 'stamp', current_stamp, 'differences', export_differences(e),
      'warehouse_id', e.warehouse_id, 'broker_id', e.broker_id, 'destination_country', e.destination_country,
      'plan', e.plan, 'refusal', e.refusal, 'request', e.request - 'orderIds', 'created_at', iso_time(e.created_at),
      'completed_at', iso_time(e.completed_at), 'revision', e.revision, 'amendment', e.amendment, 'voided', e.voided,
      'entry', e.entry,
      'events', ARRAY(
        SELECT json_build_object('id', id, 'type', type, 'created_at', iso_time(created_at), 'payload', payload)
        FROM events WHERE account_id = e.account_id AND subject_id = e.id ORDER BY seq))
    FROM exports e WHERE e.account_id = of_account AND e.id = of_export);
END
$$;
--> statement-breakpoint
-- An export's package, its files and its mail.
CREATE OR REPLACE FUNCTION package_view(e exports, OUT id text, OUT state text, OUT plan_hash text, OUT package_id text,
  OUT package_number text, OUT failure_reason text, OUT executed_at text, OUT artifacts json, OUT notifications json)
LANGUAGE plpgsql STABLE AS $$
BEGIN
  SELECT e.id, e.state, e.plan_hash, e.package_id, e.package_number, e.failure_reason, iso_time(e.executed_at)
  INTO id, state, plan_hash, package_id, package_number, failure_reason, executed_at;
  artifacts := to_json(ARRAY(
    SELECT json_build_object('artifact_type', type, 'filename', filename, 'content_type', content_type,
      'generated_at', iso_time(generated_at), 'sha256', sha256, 'size_bytes', size_bytes,
      'unprintable_characters', missing_characters)
    FROM artifacts WHERE account_id = e.account_id AND export_id = e.id ORDER BY position));
  notifications := to_json(ARRAY(
    SELECT json_build_object('id', n.id, 'audience', audience, 'status', status, 'subject', subject,
      'recipient_email', recipient, 'created_at', iso_time(created_at), 'sent_at', iso_time(sent_at),
      'error_message', error_message, 'provider_id', provider_id, 'delivery', delivery)
    FROM notifications n WHERE account_id = e.account_id AND export_id = e.id ORDER BY audience));
END
$$;
