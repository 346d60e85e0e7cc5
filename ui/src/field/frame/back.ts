// Back and Escape close the top thing, and with nothing open they do nothing.
import { actions } from "../../state/actions.svelte";
import { onBack } from "../../state/back";
import { covers } from "../../state/covers";
import { finder } from "../../state/finder.svelte";
import { live } from "../../state/live.svelte";
import { place } from "../place.svelte";
import { scans } from "../scan/scans.svelte";

function closeTopThing(): void {
  if (covers.length) covers.at(-1)?.();
  else if (finder.errand) finder.errand = null;
  else if (place.panels.length) place.back();
  else if (actions.problem) actions.problem = null;
  else if (!scans.board?.letGo?.() && live.scene && !place.tabs.includes(place.screen)) place.go("more");
}

const hearEscape = ({ key }: KeyboardEvent): void => void (key === "Escape" && closeTopThing());

export function hearBack(): void {
  addEventListener("keydown", hearEscape);
  onBack(closeTopThing);
}
