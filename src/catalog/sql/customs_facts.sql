-- A product's code, origin and USMCA criterion: what a declaration must be corrected for.
CREATE OR REPLACE FUNCTION customs_facts(details jsonb) RETURNS jsonb LANGUAGE sql STABLE AS $$
  SELECT jsonb_build_array(details -> 'hsCode', details -> 'countryOfOrigin', details #> '{usmca,criterion}')
$$;
