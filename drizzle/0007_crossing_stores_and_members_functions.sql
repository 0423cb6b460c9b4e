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
-- How an executed export's orders and products now differ from what it declared.
CREATE OR REPLACE FUNCTION export_differences(e exports) RETURNS json LANGUAGE plpgsql STABLE AS $$
DECLARE
  -- A copy, since the stored value would be decompressed for each product.
  declared jsonb := e.declared_products #> '{}';
BEGIN
  RETURN json_build_object(
    'orders', ARRAY(
      SELECT json_build_object('orderId', id, 'message', discrepancy ->> 'message') FROM orders
      WHERE account_id = e.account_id AND export_id = e.id AND discrepancy IS NOT NULL ORDER BY seq LIMIT 1000),
    'products', ARRAY(
      SELECT json_build_object('productId', p.id, 'sku', p.sku, 'declared', declared -> p.id, 'now', p.facts)
      FROM (
        SELECT id, sku, customs_facts(details || jsonb_build_object('hsCode', code_for(details, e.destination_country))) AS facts
        -- As byKey in src/platform/db/keys.ts.
        FROM products WHERE account_id = ANY(ARRAY(SELECT e.account_id))
          AND id = ANY(lookup_keys(ARRAY(SELECT jsonb_object_keys(declared)))) OFFSET 0) p
      WHERE e.state <> 'CANCELLED' AND p.facts <> declared -> p.id ORDER BY p.sku LIMIT 1000));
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
      'error_message', error_message, 'provider_id', provider_id, 'delivery', delivery,
      'unconfirmed', unconfirmed_since IS NOT NULL)
    FROM notifications n WHERE account_id = e.account_id AND export_id = e.id ORDER BY audience));
END
$$;
--> statement-breakpoint
-- Finds a key by its hash or id, counts the request and looks for an earlier answer. Null for an unknown key.
CREATE OR REPLACE FUNCTION admit_request(key_hash text, key_id text, org_id text, bucket text, window_seconds int, route text, idempotency_key text)
RETURNS json LANGUAGE plpgsql AS $$
DECLARE
  k api_keys;
  a accounts;
  counted record;
  shared json;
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
  -- A key that is dead, or over its own limit, must not use up what the account's other keys share.
  IF a.requests_per_minute IS NOT NULL THEN
    IF k.revoked_at IS NULL AND (k.expires_at <= now()) IS NOT TRUE AND (counted.count > k.rate_limit_per_minute) IS NOT TRUE THEN
      shared := to_json(count_request(coalesce(a.parent_id, a.id), 'account', window_seconds));
    END IF;
  END IF;
  RETURN json_build_object(
    'key_id', k.id, 'scopes', k.scopes, 'allowed_adapters', k.allowed_adapters, 'adapter_checks', k.adapter_checks,
    'member_id', k.member_id, 'bound_to', k.bound_to, 'warehouse_id', k.warehouse_id, 'key_rate_limit', k.rate_limit_per_minute,
    'expires_ms', date_part('epoch', k.expires_at) * 1000, 'expired', k.expires_at <= now(),
    'revoked', k.revoked_at IS NOT NULL, 'account_id', a.id, 'tenant_id', a.tenant_id, 'name', a.name, 'mode', a.mode,
    'access_level', a.access_level, 'rate_limit_per_minute', a.rate_limit_per_minute,
    'requests_per_minute', a.requests_per_minute, 'mails_per_day', a.mails_per_day,
    'model_calls_per_day', a.model_calls_per_day, 'shared', shared,
    'count', counted.count, 'resets_in', counted.resets_in, 'recorded', recorded_answer(a.id, route, idempotency_key));
END
$$;
--> statement-breakpoint
-- Gives its argument back. Its cost makes any plan that calls it for each row dearer than one that searches an index.
CREATE OR REPLACE FUNCTION lookup_keys(keys anyarray) RETURNS anyarray LANGUAGE plpgsql STABLE COST 200000 AS $$
BEGIN
  RETURN keys;
END
$$;
--> statement-breakpoint
-- Counts the mails that are not counted yet, and aborts its batch if they do not all fit. The lock makes that exact.
CREATE OR REPLACE FUNCTION spend_mails(of_account text, refs text[], may_exceed boolean) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  payer text;
  quota int;
  used int;
  added int;
BEGIN
  SELECT coalesce(parent_id, id), mails_per_day INTO payer, quota FROM accounts WHERE id = of_account;
  IF quota IS NULL THEN
    RETURN;
  END IF;
  PERFORM pg_advisory_xact_lock(hashtext('mail quota'), hashtext(payer));
  used := used_today(payer, 'mail');
  INSERT INTO quota_uses (account_id, kind, ref, day, amount)
  SELECT payer, 'mail', unnest(refs), (now() AT TIME ZONE 'UTC')::date, 1 ON CONFLICT DO NOTHING;
  GET DIAGNOSTICS added = ROW_COUNT;
  IF added > 0 AND used + added > quota AND NOT may_exceed THEN
    RAISE EXCEPTION '%', json_build_object('limit', quota, 'used', used, 'needed', added) USING ERRCODE = 'CL002';
  END IF;
END
$$;
--> statement-breakpoint
-- Counts as many of the wanted calls as the quota has room for, and tells how many that is.
CREATE OR REPLACE FUNCTION spend_model_calls(of_account text, wanted int) RETURNS int LANGUAGE plpgsql AS $$
DECLARE
  today date := (now() AT TIME ZONE 'UTC')::date;
  payer text;
  quota int;
  allowed int;
BEGIN
  SELECT coalesce(parent_id, id), model_calls_per_day INTO payer, quota FROM accounts WHERE id = of_account;
  IF quota IS NULL THEN
    RETURN wanted;
  END IF;
  PERFORM pg_advisory_xact_lock(hashtext('model quota'), hashtext(payer));
  allowed := greatest(0, least(wanted, quota - used_today(payer, 'model')));
  IF allowed > 0 THEN
    INSERT INTO quota_uses AS u (account_id, kind, ref, day, amount) VALUES (payer, 'model', today::text, today, allowed)
    ON CONFLICT (account_id, kind, ref) DO UPDATE SET amount = u.amount + excluded.amount;
  END IF;
  RETURN allowed;
END
$$;
--> statement-breakpoint
-- How much of a daily quota an account and its sandboxes have used since midnight UTC.
CREATE OR REPLACE FUNCTION used_today(payer text, of_kind text) RETURNS int LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (
    SELECT coalesce(sum(amount), 0) FROM quota_uses
    WHERE day = (now() AT TIME ZONE 'UTC')::date AND account_id = payer AND kind = of_kind);
END
$$;
