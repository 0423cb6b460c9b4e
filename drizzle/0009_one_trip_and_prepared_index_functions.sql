-- How an executed export's orders and products now differ from what it declared.
CREATE OR REPLACE FUNCTION export_differences(e exports) RETURNS json LANGUAGE plpgsql STABLE AS $$
DECLARE
  declared jsonb;
BEGIN
  IF e.declared_corrections IS DISTINCT FROM coalesce((SELECT count FROM catalog_corrections WHERE account_id = e.account_id), 0) THEN
    -- A copy, since the stored value would be decompressed for each product.
    declared := e.declared_products #> '{}';
  END IF;
  RETURN json_build_object(
    'orders', ARRAY(
      SELECT json_build_object('orderId', id, 'message', discrepancy ->> 'message') FROM orders
      WHERE account_id = e.account_id AND export_id = e.id AND discrepancy IS NOT NULL ORDER BY seq LIMIT 1000),
    'products', ARRAY(
      SELECT json_build_object('productId', p.id, 'sku', p.sku, 'declared', declared -> p.id, 'now', p.facts)
      FROM (
        SELECT id, sku, customs_facts(details || jsonb_build_object('hsCode', code_for(details, e.destination_country))) AS facts
        -- As byKey in src/platform/db/keys.ts.
        FROM products WHERE account_id = ANY(ARRAY(SELECT e.account_id))
          AND id = ANY(lookup_keys(ARRAY(SELECT jsonb_object_keys(declared)))) OFFSET 0) p
      WHERE declared IS NOT NULL AND e.state <> 'CANCELLED' AND p.facts <> declared -> p.id ORDER BY p.sku LIMIT 1000));
END
$$;
--> statement-breakpoint
-- An account's own exchange rates, and the Bank of Canada's.
CREATE OR REPLACE FUNCTION known_rates(of_account text) RETURNS json LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN json_build_object(
    'account', (SELECT fields -> 'exchangeRates' FROM account_profiles WHERE account_id = of_account),
    'bank', (SELECT json_object_agg(currency, json_build_object('rate', rate, 'date', observed_on))
      FROM bank_rates WHERE rate IS NOT NULL));
END
$$;
--> statement-breakpoint
-- Whether an order's status and export are still those in the stamps, by its id. An order without a stamp was open.
-- The contents of an order that is not exported may have changed: the later write replaces them anyway.
CREATE OR REPLACE FUNCTION stands_as_loaded(o orders, stamps jsonb) RETURNS boolean LANGUAGE sql STABLE AS $$
  SELECT coalesce(stamps ->> o.id, 'open')
    = concat_ws(' ', o.status, o.status_reason, o.export_id, CASE WHEN o.export_id IS NOT NULL THEN o.version END)
$$;
--> statement-breakpoint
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
--> statement-breakpoint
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
--> statement-breakpoint
-- Stores orders whole, in id order. It raises if one no longer stands as it was loaded, or was stored after as_of.
CREATE OR REPLACE FUNCTION upsert_orders(of_account text, changed jsonb, stamps jsonb, as_of timestamptz) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
  stored int;
BEGIN
  INSERT INTO orders AS o (account_id, updated_at, id, external_id, store_id, ordered_at, destination_country,
    destination_region, destination_postal_code, consignee, tracking_number, items, total_cents, sale, metadata,
    status, status_reason, source_id, store_verdict, discrepancy, connection, partly_fulfilled)
  SELECT of_account, coalesce(as_of, now()), given.*
  FROM jsonb_to_recordset(changed) AS given (id text, "externalId" text, "storeId" text,
    "orderedAt" timestamptz, "destinationCountry" text, "destinationRegion" text, "destinationPostalCode" text,
    consignee jsonb, "trackingNumber" text, items jsonb, "totalCents" bigint, sale jsonb, metadata jsonb,
    status text, "statusReason" text, "sourceId" text, "storeVerdict" text, discrepancy jsonb, connection jsonb,
    "partlyFulfilled" boolean)
  ORDER BY id
  ON CONFLICT (account_id, id) DO UPDATE SET
    ordered_at = excluded.ordered_at, destination_country = excluded.destination_country,
    destination_region = excluded.destination_region, destination_postal_code = excluded.destination_postal_code,
    consignee = excluded.consignee, tracking_number = excluded.tracking_number, items = excluded.items,
    total_cents = excluded.total_cents, sale = excluded.sale, metadata = excluded.metadata, status = excluded.status,
    status_reason = excluded.status_reason, source_id = excluded.source_id, store_verdict = excluded.store_verdict,
    discrepancy = excluded.discrepancy, connection = excluded.connection, partly_fulfilled = excluded.partly_fulfilled,
    updated_at = greatest(o.updated_at, excluded.updated_at),
    version = o.version + (
      (o.items, o.status, o.destination_country, o.destination_region, o.destination_postal_code, o.consignee)
      IS DISTINCT FROM (excluded.items, excluded.status, excluded.destination_country, excluded.destination_region,
        excluded.destination_postal_code, excluded.consignee))::int
  WHERE stands_as_loaded(o, stamps) AND (as_of IS NULL OR o.updated_at <= excluded.updated_at);
  GET DIAGNOSTICS stored = ROW_COUNT;
  RETURN guard(stored = jsonb_array_length(changed), 'order changed');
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
  family text;
  caller record;
BEGIN
  SELECT api_keys AS key, accounts AS account, concat(api_keys.xmin, '.', accounts.xmin) AS stamp INTO caller
  FROM api_keys JOIN accounts ON accounts.id = api_keys.account_id
  WHERE api_keys.id = coalesce(key_id, (SELECT id FROM api_keys WHERE hash = key_hash));
  k := caller.key;
  a := caller.account;
  IF NOT FOUND OR org_id NOT IN (a.id, a.tenant_id::text) THEN
    RETURN NULL;
  END IF;
  -- A dead key uses up none of the account's quota.
  IF a.requests_per_minute IS NOT NULL AND k.revoked_at IS NULL AND (k.expires_at <= now()) IS NOT TRUE THEN
    family := coalesce(a.parent_id, a.id);
  END IF;
  counted := count_caller(k.id, k.rate_limit_per_minute, family, bucket, window_seconds);
  RETURN json_build_object(
    'stamp', caller.stamp, 'key_id', k.id, 'scopes', k.scopes, 'allowed_adapters', k.allowed_adapters, 'adapter_checks', k.adapter_checks,
    'member_id', k.member_id, 'bound_to', k.bound_to, 'warehouse_id', k.warehouse_id, 'key_rate_limit', k.rate_limit_per_minute,
    'expires_ms', date_part('epoch', k.expires_at) * 1000, 'expired', k.expires_at <= now(),
    'revoked', k.revoked_at IS NOT NULL, 'account_id', a.id, 'tenant_id', a.tenant_id, 'name', a.name, 'mode', a.mode,
    'access_level', a.access_level, 'rate_limit_per_minute', a.rate_limit_per_minute,
    'requests_per_minute', a.requests_per_minute, 'mails_per_day', a.mails_per_day,
    'model_calls_per_day', a.model_calls_per_day, 'shared', counted.shared,
    'count', counted.count, 'resets_in', counted.resets_in, 'recorded', recorded_answer(a.id, route, idempotency_key));
END
$$;
--> statement-breakpoint
-- Counts a request against its key, and against the quota of `family` unless that is null. A key that is over its own
-- limit must not use up what the account's other keys share.
CREATE OR REPLACE FUNCTION count_caller(key_id text, key_limit int, family text, bucket text, window_seconds int,
  OUT count int, OUT resets_in int, OUT shared json)
LANGUAGE plpgsql AS $$
DECLARE
  own record := count_request(key_id, bucket, window_seconds);
BEGIN
  count := own.count;
  resets_in := own.resets_in;
  IF family IS NOT NULL AND (count > key_limit) IS NOT TRUE THEN
    shared := to_json(count_request(family, 'account', window_seconds));
  END IF;
END
$$;
--> statement-breakpoint
-- The same at the end of a load on one snapshot, which cannot write a count that another request has changed since.
CREATE OR REPLACE FUNCTION readmit_in_snapshot(key_id text, known_stamp text, bucket text, window_seconds int, route text, idempotency_key text)
RETURNS json LANGUAGE plpgsql AS $$
BEGIN
  RETURN readmit_request(key_id, known_stamp, bucket, window_seconds, route, idempotency_key);
EXCEPTION WHEN serialization_failure THEN
  RETURN NULL;
END
$$;
--> statement-breakpoint
-- Counts the request of a caller whom the isolate has admitted before. Null, with nothing counted, unless the key is
-- still good and neither it nor its account has been written since: xmin names the transaction that wrote a row.
CREATE OR REPLACE FUNCTION readmit_request(key_id text, known_stamp text, bucket text, window_seconds int, route text, idempotency_key text)
RETURNS json LANGUAGE plpgsql AS $$
DECLARE
  caller record;
  counted record;
BEGIN
  SELECT k.account_id, k.rate_limit_per_minute,
    CASE WHEN a.requests_per_minute IS NOT NULL THEN coalesce(a.parent_id, a.id) END AS family INTO caller
  FROM api_keys k JOIN accounts a ON a.id = k.account_id
  WHERE k.id = key_id AND concat(k.xmin, '.', a.xmin) = known_stamp AND (k.expires_at <= now()) IS NOT TRUE;
  IF NOT FOUND THEN
    RETURN NULL;
  END IF;
  counted := count_caller(key_id, caller.rate_limit_per_minute, caller.family, bucket, window_seconds);
  RETURN json_build_object('count', counted.count, 'resets_in', counted.resets_in, 'shared', counted.shared,
    'recorded', recorded_answer(caller.account_id, route, idempotency_key));
END
$$;
