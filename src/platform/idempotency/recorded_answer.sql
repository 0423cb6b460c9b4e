-- The live idempotency record in a slot, or null.
CREATE OR REPLACE FUNCTION recorded_answer(of_account text, of_route text, of_key text) RETURNS json LANGUAGE plpgsql STABLE STRICT AS $$
BEGIN
  RETURN (
    SELECT json_build_object('fingerprint', fingerprint, 'status', status, 'body', body, 'sealed', sealed)
    FROM idempotency_records
    WHERE account_id = of_account AND route = of_route AND key = of_key AND expires_at > now());
END
$$;
