-- Whether an order's status and export are still those in the stamps, by its id. An order without a stamp was open.
-- The contents of an order that is not exported may have changed: the later write replaces them anyway.
CREATE OR REPLACE FUNCTION stands_as_loaded(o orders, stamps jsonb) RETURNS boolean LANGUAGE sql STABLE AS $$
  SELECT coalesce(stamps ->> o.id, 'open')
    = concat_ws(' ', o.status, o.status_reason, o.export_id, CASE WHEN o.export_id IS NOT NULL THEN o.version END)
$$;
