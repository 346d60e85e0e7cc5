// Back, from Android's button or a browser's. It never leaves the app, whose alarms would then be silent.
import { hearBackButton } from "../api/station";

/** A browser skips steps of history that were made with no tap since the last Back, so several are kept in hand. */
const SPARE_STEPS = 10;

let goBack: (() => void) | null = null;

export function onBack(act: () => void): void {
  const isListening = goBack !== null;
  goBack = act;
  if (isListening) return;
  const stepsNow = (): number => (history.state as { steps?: number } | null)?.steps ?? 0;
  let steps = stepsNow();
  function keepSteps(most = SPARE_STEPS): void {
    while (steps < most) history.pushState({ steps: ++steps }, "");
  }
  keepSteps(1);
  addEventListener("click", () => keepSteps(), true);
  addEventListener("popstate", (): void => {
    if (stepsNow() < steps) goBack?.();
    steps = stepsNow();
    keepSteps(1);
  });
  hearBackButton(() => goBack?.());
}
