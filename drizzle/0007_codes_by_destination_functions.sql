-- A product's tariff code for a destination: that country's own, or else the US one.
CREATE OR REPLACE FUNCTION code_for(details jsonb, destination text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
  SELECT coalesce(details -> 'hsCodesByDestination' ->> destination, details ->> 'hsCode')
$$;
--> statement-breakpoint
-- The products_corrected trigger runs this after each update. Products are written in many places, and it sees them all.
CREATE OR REPLACE FUNCTION count_corrections() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO catalog_corrections AS c (account_id, count)
  SELECT DISTINCT account_id, 1 FROM (
    SELECT account_id, id, customs_facts(details), details -> 'hsCodesByDestination' FROM changed
    EXCEPT SELECT account_id, id, customs_facts(details), details -> 'hsCodesByDestination' FROM former) corrected
  ON CONFLICT (account_id) DO UPDATE SET count = c.count + 1;
  RETURN NULL;
END
$$;
--> statement-breakpoint
-- How an executed export's orders and products now differ from what it declared.
CREATE OR REPLACE FUNCTION export_differences(e exports) RETURNS json LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN json_build_object(
    'orders', ARRAY(
      SELECT json_build_object('orderId', id, 'message', discrepancy ->> 'message') FROM orders
      WHERE account_id = e.account_id AND export_id = e.id AND discrepancy IS NOT NULL ORDER BY seq LIMIT 1000),
    'products', ARRAY(
      SELECT json_build_object('productId', declared.key, 'sku', p.sku, 'declared', declared.value, 'now', p.facts)
      FROM jsonb_each(e.declared_products) declared, LATERAL (
        SELECT sku, customs_facts(details || jsonb_build_object('hsCode', code_for(details, e.destination_country))) AS facts
        FROM products
        WHERE account_id = e.account_id AND id = declared.key LIMIT 1) p
      WHERE e.state <> 'CANCELLED' AND p.facts <> declared.value ORDER BY p.sku LIMIT 1000));
END
$$;
