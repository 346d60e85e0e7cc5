import { join } from "node:path";
import { browse } from "../../tests/parts/chromium.js";
import { root } from "../../tests/parts/stations.js";

/** A part's first page, which starts its browser. Text with no colored fringes prints better, in a smaller file. */
export const firstPage = (t, url, size) => browse(t, url, size, ["--disable-lcd-text"]);

/** Runs in the page: puts a step's number on an element, at these shares of its width and height. */
function number(element, [step, across, down]) {
  const { left, top, width, height } = element.getBoundingClientRect();
  const mark = element.ownerDocument.createElement("div");
  Object.assign(mark, { className: "step-number", textContent: step });
  mark.style.cssText = `position: fixed; z-index: 99; left: ${left + across * width}px; top: ${top + down * height}px;
    transform: translate(-50%, -50%);
    width: 46px; height: 46px; box-sizing: content-box; border: 3px solid #fff; border-radius: 50%;
    box-shadow: 0 0 0 2px #000; background: #000; color: #fff; font-size: 32px; font-weight: 800;
    line-height: 46px; text-align: center`;
  element.ownerDocument.body.append(mark);
}

/** Saves docs/images/NAME.png. `steps` has a selector and a spot for each step. `only` is the part to keep. */
export async function shoot({ page }, name, { steps = [], only } = {}) {
  await page.waitForTimeout(1200);
  for (const [place, [selector, ...spot]] of steps.entries())
    await page
      .locator(selector)
      .filter({ visible: true })
      .first()
      .evaluate(number, [place + 1, ...spot]);
  const path = join(root, "docs/images", `${name}.png`);
  await (only ? page.locator(only).last() : page).screenshot({ path });
  await page.locator(".step-number").evaluateAll((marks) => marks.forEach((mark) => mark.remove()));
  console.log(`docs/images/${name}.png`);
}

export const button = (words) => `button:has-text("${words}"):not([inert] *)`;
