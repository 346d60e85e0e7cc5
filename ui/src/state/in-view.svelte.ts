// A screen that the person has left is kept, since making it again is slow on a cheap tablet. It does no work meanwhile.
import { getContext, setContext } from "svelte";

const KEY = Symbol();

export const tellIfInView = (isInView: () => boolean): void => void setContext(KEY, isInView);

/** Call this, and the next, as a component is made. */
export const inView = (): (() => boolean) => getContext<(() => boolean) | undefined>(KEY) ?? ((): boolean => true);

/** A value that follows `read` only while its screen is in view. */
export function whileInView<Value>(read: () => Value): { readonly current: Value } {
  const isInView = inView();
  const fresh: Value = $derived.by(read);
  let last: [Value] | null = null;
  const current: Value = $derived.by(() => (last = isInView() || !last ? [fresh] : last)[0]);
  return {
    get current(): Value {
      return current;
    },
  };
}
