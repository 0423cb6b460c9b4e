-- An UPDATE that matches no row does not abort a batch, so version checks raise through this.
CREATE FUNCTION guard(ok boolean, name text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  IF ok IS NOT TRUE THEN
    RAISE EXCEPTION '%', name USING ERRCODE = 'CL001';
  END IF;
  RETURN true;
END
$$;
--> statement-breakpoint
-- Every request writes here, and must not wait for the log to be flushed.
ALTER TABLE rate_counters SET UNLOGGED;
