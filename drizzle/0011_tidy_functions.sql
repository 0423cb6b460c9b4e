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
