-- What the broker has of an executed export, its latest mail, and the address that the account now has for the broker.
CREATE OR REPLACE FUNCTION broker_standing(e exports) RETURNS json LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (
    SELECT json_build_object('heldRevision', held_revision(e), 'currentAddress', b.fields ->> 'email',
      'mail', json_build_object('id', n.id, 'round', n.round, 'audience', n.audience, 'recipient', n.recipient,
        'status', n.status, 'unconfirmedSince', iso_time(n.unconfirmed_since)))
    FROM notifications n, brokers b
    WHERE n.account_id = e.account_id AND n.export_id = e.id AND n.audience = 'broker'
      AND b.account_id = e.account_id AND b.id = e.broker_id);
END
$$;
--> statement-breakpoint
-- What execute needs to resume an export; null unless it is FAILED. Postgres plans none of this for any other export.
CREATE OR REPLACE FUNCTION failed_export(e exports) RETURNS json LANGUAGE plpgsql STABLE AS $$
BEGIN
  IF e.state <> 'FAILED' THEN
    RETURN NULL;
  END IF;
  RETURN json_build_object('view', package_view(e), 'broker', broker_standing(e), 'entry', e.entry,
    'plannedAddress', (
      SELECT s.json::json #>> '{broker,email}' FROM export_snapshots s
      WHERE s.account_id = e.account_id AND s.export_id = e.id));
END
$$;
--> statement-breakpoint
-- The last revision that the broker is known to have: its mail went out, or an entry report names it. Null for none.
CREATE OR REPLACE FUNCTION held_revision(e exports) RETURNS int LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN greatest(
    (SELECT max(revision) FROM broker_mails(e) WHERE status = 'sent'),
    (SELECT max((report ->> 'revision')::int) FROM jsonb_array_elements(e.entry -> 'history') report));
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
      'error_message', error_message, 'provider_id', provider_id, 'delivery', delivery,
      'unconfirmed', unconfirmed_since IS NOT NULL)
    FROM notifications n WHERE account_id = e.account_id AND export_id = e.id ORDER BY audience));
END
$$;
