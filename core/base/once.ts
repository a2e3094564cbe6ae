/** A function that makes its value on the first call, and gives the same one after that. */
export function once<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
