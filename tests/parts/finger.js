// A tap in Chromium. It checks what Playwright's click does, in two calls to the page where that makes a dozen.
import assert from "node:assert/strict";

/** Runs in the page. Gives the middle of a button that is still and uncovered, and stops a tap that lands elsewhere. */
async function aim(button) {
  if (typeof button === "string") return button;
  const box = () => JSON.stringify(button.getBoundingClientRect());
  const before = box();
  await new Promise(requestAnimationFrame);
  if (!button.isConnected || box() !== before) return "the button is moving";
  const { left, top, width, height } = button.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  const isClear = button.contains(document.elementFromPoint(x, y)) && !button.closest('[aria-disabled="true"]');

  window.finger?.forget();
  const listening = new AbortController();
  let [isAstray, isLifted, isClicked] = [false, false, false];
  window.finger = {
    forget: () => listening.abort(),
    // A touch becomes a click a moment after it ends.
    async lift() {
      const began = performance.now();
      while (!isLifted && !isAstray && performance.now() - began < 5000) await new Promise(requestAnimationFrame);
      await new Promise((done) => setTimeout(done));
      listening.abort();
      return isLifted && !isAstray;
    },
  };
  function guard(event) {
    if (!event.isTrusted || isClicked) return;
    isAstray ||= !button.contains(event.target);
    // A screen may keep the click to itself, and act on it later.
    isLifted ||= event.type === "mouseup";
    isClicked = event.type === "click";
    if (!isAstray) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  for (const type of isClear ? ["pointerdown", "mousedown", "pointerup", "mouseup", "click"] : [])
    addEventListener(type, guard, { capture: true, signal: listening.signal });
  return { x, y, isClear, repeats: button.hasAttribute("data-repeats") };
}

/** `find(argument)` runs in the page, and gives a button or a sentence saying why not. */
export async function aimAt(page, find, argument, hasTouch) {
  const spot = await page.evaluate(`(${aim})((${find})(${JSON.stringify(argument)}))`);
  assert.notEqual(typeof spot, "string", spot);
  async function click() {
    // Playwright scrolls a covered button clear, or says what covers it.
    if (!spot.isClear)
      return (await page.evaluateHandle(find, argument))[hasTouch ? "tap" : "click"]({ timeout: 5000 });
    await (hasTouch ? page.touchscreen.tap(spot.x, spot.y) : page.mouse.click(spot.x, spot.y));
    // If the page has gone, the tap took it there.
    const hasLanded = await page.evaluate(() => window.finger?.lift() ?? true).catch(() => true);
    assert.ok(hasLanded, "the button moved from under the tap");
  }
  return { ...spot, click };
}
