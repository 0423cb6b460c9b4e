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
