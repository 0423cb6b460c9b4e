-- What an order sync is decided from: which of the products exist, the stored orders and, if it needs them, the rates.
CREATE OR REPLACE FUNCTION sync_context(of_account text, product_ids text[], order_ids text[], may_echo boolean, needs_rates boolean)
RETURNS json LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN json_build_object(
    -- As byKey in src/platform/db/keys.ts.
    'products', ARRAY(
      SELECT id FROM products WHERE account_id = ANY(ARRAY(SELECT of_account)) AND id = ANY(lookup_keys((SELECT product_ids)))),
    'stored', ARRAY(SELECT stored_orders(of_account, order_ids, may_echo)),
    'rates', CASE WHEN needs_rates THEN known_rates(of_account) END);
END
$$;
