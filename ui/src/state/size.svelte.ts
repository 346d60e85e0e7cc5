// The three layouts. Style sheets use the same two tests.
import { MediaQuery } from "svelte/reactivity";

const [narrow, upright] = [new MediaQuery("max-width: 600px"), new MediaQuery("orientation: portrait")];
const [low, slim] = [new MediaQuery("max-height: 700px"), new MediaQuery("screen and (max-width: 900px)")];

export const size = {
  /** A phone, or a small tablet on its side. */
  get isCramped(): boolean {
    return narrow.current || low.current;
  },

  /** Too narrow for the console to have its pages down the side. */
  get isNarrow(): boolean {
    return slim.current;
  },

  get isPhone(): boolean {
    return narrow.current;
  },

  /** A tablet on its side. */
  get isWide(): boolean {
    return !narrow.current && !upright.current;
  },
};
