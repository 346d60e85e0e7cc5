// The three layouts. Style sheets use the same two tests.
import { MediaQuery } from "svelte/reactivity";

const [narrow, upright] = [new MediaQuery("max-width: 600px"), new MediaQuery("orientation: portrait")];

export const size = {
  get isPhone(): boolean {
    return narrow.current;
  },

  /** A tablet on its side. */
  get isWide(): boolean {
    return !narrow.current && !upright.current;
  },
};
