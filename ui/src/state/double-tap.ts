// A glove bounces. The second tap would record twice, or land on whatever the first put under the finger,
// so it is dropped. Keys that are meant to be tapped twice say so with `data-repeats`.
const WITHIN_MILLISECONDS = 400;
const WITHIN_PIXELS = 30;

export function absorbDoubleTaps(): void {
  let last: MouseEvent | null = null;
  addEventListener("keydown", (): null => (last = null), true);
  addEventListener(
    "click",
    (tap: MouseEvent): void => {
      const button = tap.target instanceof Element ? tap.target.closest("button") : null;
      const isBounce =
        last !== null &&
        tap.timeStamp - last.timeStamp < WITHIN_MILLISECONDS &&
        Math.hypot(tap.clientX - last.clientX, tap.clientY - last.clientY) < WITHIN_PIXELS;
      if (button && isBounce) {
        tap.stopPropagation();
        tap.preventDefault();
      } else {
        const byKeyboard = tap.detail === 0;
        last = button && !byKeyboard && !button.hasAttribute("data-repeats") ? tap : null;
      }
    },
    true,
  );
}
