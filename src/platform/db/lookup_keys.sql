-- Gives its argument back. Its cost makes any plan that calls it for each row dearer than one that searches an index.
CREATE OR REPLACE FUNCTION lookup_keys(keys anyarray) RETURNS anyarray LANGUAGE plpgsql STABLE COST 200000 AS $$
BEGIN
  RETURN keys;
END
$$;
