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
