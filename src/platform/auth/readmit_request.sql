-- Counts the request of a caller whom the isolate has admitted before. Null, with nothing counted, unless the key is
-- still good and neither it nor its account has been written since: xmin names the transaction that wrote a row.
CREATE OR REPLACE FUNCTION readmit_request(key_id text, known_stamp text, bucket text, window_seconds int, route text, idempotency_key text)
RETURNS json LANGUAGE plpgsql AS $$
DECLARE
  caller record;
  counted record;
BEGIN
  SELECT k.account_id, k.rate_limit_per_minute,
    CASE WHEN a.requests_per_minute IS NOT NULL THEN coalesce(a.parent_id, a.id) END AS family INTO caller
  FROM api_keys k JOIN accounts a ON a.id = k.account_id
  WHERE k.id = key_id AND concat(k.xmin, '.', a.xmin) = known_stamp AND (k.expires_at <= now()) IS NOT TRUE;
  IF NOT FOUND THEN
    RETURN NULL;
  END IF;
  counted := count_caller(key_id, caller.rate_limit_per_minute, caller.family, bucket, window_seconds);
  RETURN json_build_object('count', counted.count, 'resets_in', counted.resets_in, 'shared', counted.shared,
    'recorded', recorded_answer(caller.account_id, route, idempotency_key));
END
$$;
