import { untrack } from "svelte";

/** Nobody reads a line and decides on it faster than this. */
const READING_MILLISECONDS = 800;

/** A value as it was shown a moment ago. What is not in it yet cannot have been read, and must not be acted on. */
export function asRead<Value>(shown: () => Value): { readonly current: Value | undefined } {
  let current: Value | undefined = $state.raw();
  $effect(() => {
    const value = shown();
    untrack(() => setTimeout(() => (current = value), READING_MILLISECONDS));
  });
  return {
    get current(): Value | undefined {
      return current;
    },
  };
}
