-- A time as JavaScript's toISOString writes it.
CREATE OR REPLACE FUNCTION iso_time(instant timestamptz) RETURNS text LANGUAGE sql STABLE AS $$
  SELECT to_char(instant AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')
$$;
