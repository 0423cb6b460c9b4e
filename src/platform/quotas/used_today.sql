-- How much of a daily quota an account and its sandboxes have used since midnight UTC.
CREATE OR REPLACE FUNCTION used_today(payer text, of_kind text) RETURNS int LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (
    SELECT coalesce(sum(amount), 0) FROM quota_uses
    WHERE day = (now() AT TIME ZONE 'UTC')::date AND account_id = payer AND kind = of_kind);
END
$$;
