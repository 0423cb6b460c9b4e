-- What the first release's Worker inspects with. It stays so that this Worker can serve until a deploy replaces it.
CREATE OR REPLACE FUNCTION export_view(of_account text, of_export text, known_version int) RETURNS json LANGUAGE plpgsql STABLE AS $$
DECLARE
  current_version int;
BEGIN
  SELECT version INTO current_version FROM exports WHERE account_id = of_account AND id = of_export;
  IF current_version = known_version THEN
    RETURN '"unchanged"';
  END IF;
  RETURN (
    SELECT json_build_object(
      'package', package_view(e), 'version', e.version, 'warehouse_id', e.warehouse_id, 'broker_id', e.broker_id,
      'destination_country', e.destination_country, 'plan', e.plan, 'request', e.request - 'orderIds',
      'created_at', iso_time(e.created_at),
      'completed_at', iso_time(e.completed_at),
      'events', ARRAY(
        SELECT json_build_object('id', id, 'type', type, 'created_at', iso_time(created_at), 'payload', payload)
        FROM events WHERE account_id = e.account_id AND subject_id = e.id ORDER BY seq))
    FROM exports e WHERE e.account_id = of_account AND e.id = of_export);
END
$$;
