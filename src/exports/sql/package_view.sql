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
      'error_message', error_message, 'provider_id', provider_id, 'delivery', delivery,
      'unconfirmed', unconfirmed_since IS NOT NULL)
    FROM notifications n WHERE account_id = e.account_id AND export_id = e.id ORDER BY audience));
END
$$;
