-- What execute needs to resume an export; null unless it is FAILED. Postgres plans none of this for any other export.
CREATE OR REPLACE FUNCTION failed_export(e exports) RETURNS json LANGUAGE plpgsql STABLE AS $$
BEGIN
  IF e.state <> 'FAILED' THEN
    RETURN NULL;
  END IF;
  RETURN json_build_object('view', package_view(e), 'broker', broker_standing(e), 'entry', e.entry,
    'plannedAddress', (
      SELECT s.json::json #>> '{broker,email}' FROM export_snapshots s
      WHERE s.account_id = e.account_id AND s.export_id = e.id));
END
$$;
