-- These orders as JSON, without what a sync replaces and can be large. The lines are kept if the order is exported, or
-- if prices in USD, which may_echo says that the sync has, could repeat what was converted or discounted.
CREATE OR REPLACE FUNCTION stored_orders(of_account text, order_ids text[], may_echo boolean) RETURNS SETOF json LANGUAGE plpgsql STABLE AS $$
DECLARE
  o orders;
BEGIN
  -- As byKey in src/platform/db/keys.ts.
  FOR o IN SELECT * FROM orders WHERE account_id = ANY(ARRAY(SELECT of_account)) AND id = ANY(lookup_keys((SELECT order_ids))) LOOP
    o.metadata := NULL;
    IF o.export_id IS NULL AND NOT (may_echo AND (o.sale IS NOT NULL OR o.items @? '$[*].sale')) THEN
      o.items := '[]';
    END IF;
    RETURN NEXT to_json(o);
  END LOOP;
END
$$;
