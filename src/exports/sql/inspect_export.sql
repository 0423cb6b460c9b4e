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
