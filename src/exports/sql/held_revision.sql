-- The last revision that the broker is known to have: its mail went out, or an entry report names it. Null for none.
CREATE OR REPLACE FUNCTION held_revision(e exports) RETURNS int LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN greatest(
    (SELECT max(revision) FROM broker_mails(e) WHERE status = 'sent'),
    (SELECT max((report ->> 'revision')::int) FROM jsonb_array_elements(e.entry -> 'history') report));
END
$$;
