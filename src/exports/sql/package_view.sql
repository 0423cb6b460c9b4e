-- An export's package, its files and its mail.
CREATE OR REPLACE FUNCTION package_view(e exports, OUT id text, OUT state text, OUT plan_hash text, OUT package_id text,
  OUT package_number text, OUT failure_reason text, OUT executed_at text, OUT artifacts json, OUT notifications json)
LANGUAGE plpgsql STABLE AS $$
BEGIN
  SELECT e.id, e.state, e.plan_hash, e.package_id, e.package_number, e.failure_reason, iso_time(e.executed_at)
  INTO id, state, plan_hash, package_id, package_number, failure_reason, executed_at;
  -- to_json of a row takes half the time of json_build_object.
  artifacts := to_json(ARRAY(SELECT to_json(shown) FROM (
    SELECT type AS artifact_type, filename, content_type, iso_time(generated_at) AS generated_at, sha256, size_bytes,
      missing_characters AS unprintable_characters
    FROM artifacts WHERE account_id = e.account_id AND export_id = e.id ORDER BY position) shown));
  notifications := to_json(ARRAY(SELECT to_json(shown) FROM (
    SELECT n.id, audience, status, subject, recipient AS recipient_email, iso_time(created_at) AS created_at,
      iso_time(sent_at) AS sent_at, error_message, provider_id, delivery, unconfirmed_since IS NOT NULL AS unconfirmed
    FROM notifications n WHERE account_id = e.account_id AND export_id = e.id ORDER BY audience) shown));
END
$$;
