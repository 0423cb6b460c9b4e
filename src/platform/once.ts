/** The value itself once it is there. */
export type Once<Value> = () => Value | Promise<Value>;

/**
 * Keeps what `load` gives for the life of the isolate. It keeps the value and never the promise, which workerd would
 * not settle if the request that made it were cancelled. So first calls that overlap each load, and one result is kept.
 */
export function once<Value extends object>(load: () => Promise<Value>): Once<Value> {
  let kept: Value | undefined;
  const keep = (value: Value): Value => {
    kept ??= value;
    return kept;
  };
  return () => kept ?? load().then(keep);
}
