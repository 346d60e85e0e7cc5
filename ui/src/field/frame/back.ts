// Back, from Android's button, a browser's, or Escape. It closes the top thing, and with nothing open it does nothing.
import { hearBackButton } from "../../api/station";
import { actions } from "../../state/actions.svelte";
import { covers } from "../../state/covers";
import { finder } from "../../state/finder.svelte";
import { live } from "../../state/live.svelte";
import { place } from "../place.svelte";
import { scans } from "../scan/scans.svelte";

/** A browser skips steps of history that were made with no tap since the last Back, so several are kept in hand. */
const SPARE_STEPS = 10;

function closeTopThing(): void {
  if (covers.length) covers.at(-1)?.();
  else if (finder.errand) finder.errand = null;
  else if (place.panels.length) place.back();
  else if (actions.problem) actions.problem = null;
  else if (!scans.board?.letGo?.() && live.scene && !place.tabs.includes(place.screen)) place.go("more");
}

let isListening = false;

export function hearBack(): void {
  if (isListening) return;
  isListening = true;
  const stepsNow = (): number => (history.state as { steps?: number } | null)?.steps ?? 0;
  let steps = stepsNow();
  function keepSteps(most = SPARE_STEPS): void {
    while (steps < most) history.pushState({ steps: ++steps }, "");
  }
  keepSteps(1);
  addEventListener("click", () => keepSteps(), true);
  addEventListener("keydown", ({ key }) => void (key === "Escape" && closeTopThing()));
  addEventListener("popstate", (): void => {
    if (stepsNow() < steps) closeTopThing();
    steps = stepsNow();
    keepSteps(1);
  });
  hearBackButton(closeTopThing);
}
