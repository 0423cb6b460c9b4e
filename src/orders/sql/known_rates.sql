-- An account's own exchange rates, and the Bank of Canada's.
CREATE OR REPLACE FUNCTION known_rates(of_account text) RETURNS json LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN json_build_object(
    'account', (SELECT fields -> 'exchangeRates' FROM account_profiles WHERE account_id = of_account),
    'bank', (SELECT json_object_agg(currency, json_build_object('rate', rate, 'date', observed_on))
      FROM bank_rates WHERE rate IS NOT NULL));
END
$$;
