-- A product's tariff code for a destination: that country's own, or else the US one.
CREATE OR REPLACE FUNCTION code_for(details jsonb, destination text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
  SELECT coalesce(details -> 'hsCodesByDestination' ->> destination, details ->> 'hsCode')
$$;
