// The system's keyboard. Android makes the page shorter, and an iPad lays the keyboard over it: the app fits what is left.
import { tick } from "svelte";

const LEAST_KEYBOARD_PIXELS = 120;

export const keyboard: { room: { top: number; height: number } | null } = $state({ room: null });

const isTyping = (): boolean => document.activeElement?.matches("input:not([inputmode=none]), textarea") ?? false;

/** Until the function that it returns is called. */
export function makeWayForKeyboard(): () => void {
  const [view, listening] = [window.visualViewport, new AbortController()];
  let whole = { width: innerWidth, height: innerHeight };
  async function fit(): Promise<void> {
    if (!view || view.scale > 1.01) return;
    whole = { width: innerWidth, height: Math.max(innerHeight, innerWidth === whole.width ? whole.height : 0) };
    // It stays up past the loss of focus, or a button would move from under the tap that took it.
    const isUp = view.height < whole.height - LEAST_KEYBOARD_PIXELS && (isTyping() || keyboard.room !== null);
    keyboard.room = isUp ? { top: view.offsetTop, height: view.height } : null;
    await tick();
    if (isUp && isTyping())
      (document.activeElement?.closest("label") ?? document.activeElement)?.scrollIntoView({ block: "nearest" });
  }
  for (const type of ["resize", "scroll"]) view?.addEventListener(type, fit, listening);
  addEventListener("focusin", () => void (isTyping() && fit()), listening);
  return (): void => listening.abort();
}
