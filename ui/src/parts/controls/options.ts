/** A list of words as choices, in its own order. */
export const optionsOf = <Value extends string>(words: Record<Value, string>, ...without: Value[]): [Value, string][] =>
  (Object.entries(words) as [Value, string][]).filter(([value]) => !without.includes(value));
