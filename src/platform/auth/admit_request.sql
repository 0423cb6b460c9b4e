-- Finds a key by its hash or id, counts the request and looks for an earlier answer. Null for an unknown key.
CREATE OR REPLACE FUNCTION admit_request(key_hash text, key_id text, org_id text, bucket text, window_seconds int, route text, idempotency_key text)
RETURNS json LANGUAGE plpgsql AS $$
DECLARE
  k api_keys;
  a accounts;
  counted record;
  family text;
  caller record;
BEGIN
  SELECT api_keys AS key, accounts AS account, concat(api_keys.xmin, '.', accounts.xmin) AS stamp INTO caller
  FROM api_keys JOIN accounts ON accounts.id = api_keys.account_id
  WHERE api_keys.id = coalesce(key_id, (SELECT id FROM api_keys WHERE hash = key_hash));
  k := caller.key;
  a := caller.account;
  IF NOT FOUND OR org_id NOT IN (a.id, a.tenant_id::text) THEN
    RETURN NULL;
  END IF;
  -- A dead key uses up none of the account's quota.
  IF a.requests_per_minute IS NOT NULL AND k.revoked_at IS NULL AND (k.expires_at <= now()) IS NOT TRUE THEN
    family := coalesce(a.parent_id, a.id);
  END IF;
  counted := count_caller(k.id, k.rate_limit_per_minute, family, bucket, window_seconds);
  RETURN json_build_object(
    'stamp', caller.stamp, 'key_id', k.id, 'scopes', k.scopes, 'allowed_adapters', k.allowed_adapters, 'adapter_checks', k.adapter_checks,
    'member_id', k.member_id, 'bound_to', k.bound_to, 'warehouse_id', k.warehouse_id, 'key_rate_limit', k.rate_limit_per_minute,
    'expires_ms', date_part('epoch', k.expires_at) * 1000, 'expired', k.expires_at <= now(),
    'revoked', k.revoked_at IS NOT NULL, 'account_id', a.id, 'tenant_id', a.tenant_id, 'name', a.name, 'mode', a.mode,
    'access_level', a.access_level, 'rate_limit_per_minute', a.rate_limit_per_minute,
    'requests_per_minute', a.requests_per_minute, 'mails_per_day', a.mails_per_day,
    'model_calls_per_day', a.model_calls_per_day, 'shared', counted.shared,
    'count', counted.count, 'resets_in', counted.resets_in, 'recorded', recorded_answer(a.id, route, idempotency_key));
END
$$;
