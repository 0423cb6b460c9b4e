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
--> statement-breakpoint
-- All that inspect shows; "unchanged" if the caller holds the current stamp; null if there is no such export.
CREATE OR REPLACE FUNCTION inspect_export(of_account text, of_export text, known_stamp text) RETURNS json LANGUAGE plpgsql STABLE AS $$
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
      'plan', e.plan, 'refusal', e.refusal, 'request', e.request - 'orderIds', 'created_at', iso_time(e.created_at),
      'completed_at', iso_time(e.completed_at),
      'events', ARRAY(
        SELECT json_build_object('id', id, 'type', type, 'created_at', iso_time(created_at), 'payload', payload)
        FROM events WHERE account_id = e.account_id AND subject_id = e.id ORDER BY seq))
    FROM exports e WHERE e.account_id = of_account AND e.id = of_export);
END
$$;
--> statement-breakpoint
-- Finds a key by its hash or id, counts the request and looks for an earlier answer. Null for an unknown key.
CREATE OR REPLACE FUNCTION admit_request(key_hash text, key_id text, org_id text, bucket text, window_seconds int, route text, idempotency_key text)
RETURNS json LANGUAGE plpgsql AS $$
DECLARE
  k api_keys;
  a accounts;
  counted record;
BEGIN
  IF key_id IS NULL THEN
    SELECT * INTO k FROM api_keys WHERE hash = key_hash;
  ELSE
    SELECT * INTO k FROM api_keys WHERE id = key_id;
  END IF;
  SELECT * INTO a FROM accounts WHERE id = k.account_id;
  IF NOT FOUND OR org_id NOT IN (a.id, a.tenant_id::text) THEN
    RETURN NULL;
  END IF;
  counted := count_request(k.id, bucket, window_seconds);
  RETURN json_build_object(
    'key_id', k.id, 'scopes', k.scopes, 'allowed_adapters', k.allowed_adapters, 'adapter_checks', k.adapter_checks,
    'warehouse_id', k.warehouse_id, 'key_rate_limit', k.rate_limit_per_minute,
    'expires_ms', date_part('epoch', k.expires_at) * 1000, 'expired', k.expires_at <= now(),
    'revoked', k.revoked_at IS NOT NULL, 'account_id', a.id, 'tenant_id', a.tenant_id, 'name', a.name, 'mode', a.mode,
    'access_level', a.access_level, 'rate_limit_per_minute', a.rate_limit_per_minute,
    'count', counted.count, 'resets_in', counted.resets_in, 'recorded', recorded_answer(a.id, route, idempotency_key));
END
$$;
