-- The same at the end of a load on one snapshot, which cannot write a count that another request has changed since.
CREATE OR REPLACE FUNCTION readmit_in_snapshot(key_id text, known_stamp text, bucket text, window_seconds int, route text, idempotency_key text)
RETURNS json LANGUAGE plpgsql AS $$
BEGIN
  RETURN readmit_request(key_id, known_stamp, bucket, window_seconds, route, idempotency_key);
EXCEPTION WHEN serialization_failure THEN
  RETURN NULL;
END
$$;
