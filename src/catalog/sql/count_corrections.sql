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
