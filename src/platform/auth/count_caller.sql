-- Counts a request against its key, and against the quota of `family` unless that is null. A key that is over its own
-- limit must not use up what the account's other keys share.
CREATE OR REPLACE FUNCTION count_caller(key_id text, key_limit int, family text, bucket text, window_seconds int,
  OUT count int, OUT resets_in int, OUT shared json)
LANGUAGE plpgsql AS $$
DECLARE
  own record := count_request(key_id, bucket, window_seconds);
BEGIN
  count := own.count;
  resets_in := own.resets_in;
  IF family IS NOT NULL AND (count > key_limit) IS NOT TRUE THEN
    shared := to_json(count_request(family, 'account', window_seconds));
  END IF;
END
$$;
