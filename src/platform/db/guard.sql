-- An UPDATE that matches no row does not abort a batch, so version checks raise through this.
CREATE OR REPLACE FUNCTION guard(ok boolean, name text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  IF ok IS NOT TRUE THEN
    RAISE EXCEPTION '%', name USING ERRCODE = 'CL001';
  END IF;
  RETURN true;
END
$$;
