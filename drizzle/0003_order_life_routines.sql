-- A product's code, origin and USMCA criterion: what a declaration must be corrected for.
CREATE FUNCTION customs_facts(details jsonb) RETURNS jsonb LANGUAGE sql STABLE AS $$
  SELECT jsonb_build_array(details -> 'hsCode', details -> 'countryOfOrigin', details #> '{usmca,criterion}')
$$;
--> statement-breakpoint
-- Products are written in many places, and this sees them all.
CREATE FUNCTION count_corrections() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO catalog_corrections AS c (account_id, count)
  SELECT DISTINCT account_id, 1 FROM (
    SELECT account_id, id, customs_facts(details) FROM changed
    EXCEPT SELECT account_id, id, customs_facts(details) FROM former) corrected
  ON CONFLICT (account_id) DO UPDATE SET count = c.count + 1;
  RETURN NULL;
END
$$;
--> statement-breakpoint
CREATE TRIGGER products_corrected AFTER UPDATE ON products REFERENCING OLD TABLE AS former NEW TABLE AS changed
FOR EACH STATEMENT EXECUTE FUNCTION count_corrections();
--> statement-breakpoint
-- How an executed export's orders and products now differ from what it declared.
CREATE FUNCTION export_differences(e exports) RETURNS json LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN json_build_object(
    'orders', ARRAY(
      SELECT json_build_object('orderId', id, 'message', discrepancy ->> 'message') FROM orders
      WHERE account_id = e.account_id AND export_id = e.id AND discrepancy IS NOT NULL ORDER BY seq LIMIT 1000),
    'products', ARRAY(
      SELECT json_build_object('productId', declared.key, 'sku', p.sku, 'declared', declared.value, 'now', p.facts)
      FROM jsonb_each(e.declared_products) declared, LATERAL (
        SELECT sku, customs_facts(details) AS facts FROM products
        WHERE account_id = e.account_id AND id = declared.key LIMIT 1) p
      WHERE e.state <> 'CANCELLED' AND p.facts <> declared.value ORDER BY p.sku LIMIT 1000));
END
$$;
--> statement-breakpoint
-- All that inspect shows; "unchanged" if the caller holds the current stamp; null if there is no such export.
CREATE FUNCTION inspect_export(of_account text, of_export text, known_stamp text) RETURNS json LANGUAGE plpgsql STABLE AS $$
DECLARE
  current_stamp text;
BEGIN
  SELECT concat_ws('.', version, (SELECT count FROM catalog_corrections WHERE account_id = of_account))
  INTO current_stamp FROM exports WHERE account_id = of_account AND id = of_export;
  IF current_stamp = known_stamp THEN
    RETURN '"unchanged"';
  END IF;
  RETURN (
    SELECT json_build_object(
      'package', package_view(e), 'version', e.version, 'stamp', current_stamp, 'differences', export_differences(e),
      'warehouse_id', e.warehouse_id, 'broker_id', e.broker_id, 'destination_country', e.destination_country,
      'plan', e.plan, 'request', e.request - 'orderIds', 'created_at', iso_time(e.created_at),
      'completed_at', iso_time(e.completed_at),
      'events', ARRAY(
        SELECT json_build_object('id', id, 'type', type, 'created_at', iso_time(created_at), 'payload', payload)
        FROM events WHERE account_id = e.account_id AND subject_id = e.id ORDER BY seq))
    FROM exports e WHERE e.account_id = of_account AND e.id = of_export);
END
$$;
--> statement-breakpoint
-- Accounts from before these settings go on shipping unpaid and fulfilled orders.
INSERT INTO account_profiles AS p (account_id, fields)
SELECT id, '{"unpaidOrders": "ship", "fulfilledOrders": "ship"}' FROM accounts
ON CONFLICT (account_id) DO UPDATE SET fields = p.fields || excluded.fields;
--> statement-breakpoint
-- A snapshot lacks a claim that could not be used, so a product that has not been written since speaks for itself.
UPDATE exports e SET declared_products = (
  SELECT jsonb_object_agg(p.id, customs_facts(CASE WHEN p.updated_at <= e.executed_at THEN p.details ELSE declared -> 'details' END))
  FROM export_snapshots s, jsonb_array_elements(s.json::jsonb -> 'products') declared, LATERAL (
    SELECT * FROM products WHERE account_id = e.account_id AND id = declared ->> 'id' LIMIT 1) p
  WHERE s.account_id = e.account_id AND s.export_id = e.id)
WHERE e.executed_at IS NOT NULL;
