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
