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
      'completed_at', iso_time(e.completed_at), 'revision', e.revision, 'amendment', e.amendment, 'voided', e.voided,
      'entry', e.entry,
      'events', ARRAY(SELECT to_json(shown) FROM (
        SELECT id, type, iso_time(created_at) AS created_at, payload
        FROM events WHERE account_id = e.account_id AND subject_id = e.id ORDER BY seq) shown))
    FROM exports e WHERE e.account_id = of_account AND e.id = of_export);
END
$$;
--> statement-breakpoint
-- An export's package, its files and its mail.
CREATE OR REPLACE FUNCTION package_view(e exports, OUT id text, OUT state text, OUT plan_hash text, OUT package_id text,
  OUT package_number text, OUT failure_reason text, OUT executed_at text, OUT artifacts json, OUT notifications json)
LANGUAGE plpgsql STABLE AS $$
BEGIN
  SELECT e.id, e.state, e.plan_hash, e.package_id, e.package_number, e.failure_reason, iso_time(e.executed_at)
  INTO id, state, plan_hash, package_id, package_number, failure_reason, executed_at;
  -- to_json of a row takes half the time of json_build_object.
  artifacts := to_json(ARRAY(SELECT to_json(shown) FROM (
    SELECT type AS artifact_type, filename, content_type, iso_time(generated_at) AS generated_at, sha256, size_bytes,
      missing_characters AS unprintable_characters
    FROM artifacts WHERE account_id = e.account_id AND export_id = e.id ORDER BY position) shown));
  notifications := to_json(ARRAY(SELECT to_json(shown) FROM (
    SELECT n.id, audience, status, subject, recipient AS recipient_email, iso_time(created_at) AS created_at,
      iso_time(sent_at) AS sent_at, error_message, provider_id, delivery, unconfirmed_since IS NOT NULL AS unconfirmed
    FROM notifications n WHERE account_id = e.account_id AND export_id = e.id ORDER BY audience) shown));
END
$$;
