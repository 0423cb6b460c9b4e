-- Counts one request. A window opens with its first request. The row's lock gives concurrent requests one number
-- each, which makes the limit exact.
CREATE OR REPLACE FUNCTION count_request(who text, in_bucket text, window_seconds int, OUT count int, OUT resets_in int)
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
