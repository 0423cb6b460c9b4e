-- An UPDATE that matches no row does not abort a batch, so version checks raise through this.
CREATE FUNCTION guard(ok boolean, name text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  IF ok IS NOT TRUE THEN
    RAISE EXCEPTION '%', name USING ERRCODE = 'CL001';
  END IF;
  RETURN true;
END
$$;
--> statement-breakpoint
-- Every request writes here, and must not wait for the log to be flushed.
ALTER TABLE rate_counters SET UNLOGGED;
--> statement-breakpoint
-- The functions below are on the hottest paths. Postgres keeps a function's plans, and plans each HTTP query anew,
-- which for these statements costs several times as much as running them.

-- Counts one request. A window opens with its first request. The row's lock gives concurrent requests one number
-- each, which makes the limit exact.
CREATE FUNCTION count_request(who text, in_bucket text, window_seconds int, OUT count int, OUT resets_in int)
LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO rate_counters AS c (subject, bucket, count, resets_at)
  VALUES (who, in_bucket, 1, now() + make_interval(secs => window_seconds))
  ON CONFLICT (subject, bucket) DO UPDATE SET
    count = CASE WHEN c.resets_at > now() THEN c.count + 1 ELSE 1 END,
    resets_at = CASE WHEN c.resets_at > now() THEN c.resets_at ELSE excluded.resets_at END
  RETURNING c.count, least(window_seconds, ceil(date_part('epoch', c.resets_at - now()))::int) INTO count, resets_in;
END
$$;
--> statement-breakpoint
-- The live idempotency record in a slot, or null.
CREATE FUNCTION recorded_answer(of_account text, of_route text, of_key text) RETURNS json LANGUAGE plpgsql STABLE STRICT AS $$
BEGIN
  RETURN (
    SELECT json_build_object('fingerprint', fingerprint, 'status', status, 'body', body, 'sealed', sealed)
    FROM idempotency_records
    WHERE account_id = of_account AND route = of_route AND key = of_key AND expires_at > now());
END
$$;
--> statement-breakpoint
-- Finds a key by its hash or id, counts the request and looks for an earlier answer. Null for an unknown key.
CREATE FUNCTION admit_request(key_hash text, key_id text, org_id text, bucket text, window_seconds int, route text, idempotency_key text)
RETURNS json LANGUAGE plpgsql AS $$
DECLARE
  k api_keys;
  a accounts;
  counted record;
BEGIN
  IF key_id IS NULL THEN
    SELECT * INTO k FROM api_keys WHERE hash = key_hash;
  ELSE
    SELECT * INTO k FROM api_keys WHERE id = key_id;
  END IF;
  SELECT * INTO a FROM accounts WHERE id = k.account_id;
  IF NOT FOUND OR org_id NOT IN (a.id, a.tenant_id::text) THEN
    RETURN NULL;
  END IF;
  counted := count_request(k.id, bucket, window_seconds);
  RETURN json_build_object(
    'key_id', k.id, 'scopes', k.scopes, 'allowed_adapters', k.allowed_adapters,
    'expires_ms', date_part('epoch', k.expires_at) * 1000, 'expired', k.expires_at <= now(),
    'revoked', k.revoked_at IS NOT NULL, 'account_id', a.id, 'tenant_id', a.tenant_id, 'name', a.name, 'mode', a.mode,
    'access_level', a.access_level, 'rate_limit_per_minute', a.rate_limit_per_minute,
    'count', counted.count, 'resets_in', counted.resets_in, 'recorded', recorded_answer(a.id, route, idempotency_key));
END
$$;
--> statement-breakpoint
-- A time as JavaScript's toISOString writes it.
CREATE FUNCTION iso_time(instant timestamptz) RETURNS text LANGUAGE sql STABLE AS $$
  SELECT to_char(instant AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')
$$;
--> statement-breakpoint
-- An export's package, its files and its mail.
CREATE FUNCTION package_view(e exports, OUT id text, OUT state text, OUT plan_hash text, OUT package_id text,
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
      'error_message', error_message)
    FROM notifications n WHERE account_id = e.account_id AND export_id = e.id ORDER BY audience));
END
$$;
--> statement-breakpoint
-- All that inspect shows; "unchanged" if the caller holds the current version; null if there is no such export.
CREATE FUNCTION export_view(of_account text, of_export text, known_version int) RETURNS json LANGUAGE plpgsql STABLE AS $$
DECLARE
  current_version int;
BEGIN
  SELECT version INTO current_version FROM exports WHERE account_id = of_account AND id = of_export;
  IF current_version = known_version THEN
    RETURN '"unchanged"';
  END IF;
  RETURN (
    SELECT json_build_object(
      'package', package_view(e), 'version', e.version, 'warehouse_id', e.warehouse_id, 'broker_id', e.broker_id,
      'destination_country', e.destination_country, 'plan', e.plan, 'request', e.request - 'orderIds',
      'created_at', iso_time(e.created_at),
      'completed_at', iso_time(e.completed_at),
      'events', ARRAY(
        SELECT json_build_object('id', id, 'type', type, 'created_at', iso_time(created_at), 'payload', payload)
        FROM events WHERE account_id = e.account_id AND subject_id = e.id ORDER BY seq))
    FROM exports e WHERE e.account_id = of_account AND e.id = of_export);
END
$$;
