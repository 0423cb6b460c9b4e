-- How an executed export's orders and products now differ from what it declared.
CREATE OR REPLACE FUNCTION export_differences(e exports) RETURNS json LANGUAGE plpgsql STABLE AS $$
DECLARE
  declared jsonb;
  changed_products json[] := '{}';
BEGIN
  -- Not in the query's WHERE, or Postgres would plan it anew on every call to be rid of it.
  IF e.state <> 'CANCELLED' AND e.declared_products IS NOT NULL AND e.declared_corrections IS DISTINCT FROM
    coalesce((SELECT count FROM catalog_corrections WHERE account_id = e.account_id), 0)
  THEN
    -- A copy, since the stored value would be decompressed for each product.
    declared := e.declared_products #> '{}';
    changed_products := ARRAY(
      SELECT json_build_object('productId', p.id, 'sku', p.sku, 'declared', declared -> p.id, 'now', p.facts)
      FROM (
        SELECT id, sku, customs_facts(details || jsonb_build_object('hsCode', code_for(details, e.destination_country))) AS facts
        -- As byKey in src/platform/db/keys.ts.
        FROM products WHERE account_id = ANY(ARRAY(SELECT e.account_id))
          AND id = ANY(lookup_keys(ARRAY(SELECT jsonb_object_keys(declared)))) OFFSET 0) p
      WHERE p.facts <> declared -> p.id ORDER BY p.sku LIMIT 1000);
  END IF;
  RETURN json_build_object('products', changed_products, 'orders', ARRAY(
    SELECT json_build_object('orderId', id, 'message', discrepancy ->> 'message') FROM orders
    WHERE account_id = e.account_id AND export_id = e.id AND discrepancy IS NOT NULL ORDER BY seq LIMIT 1000));
END
$$;
