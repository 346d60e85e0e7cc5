// Filling in a screen's forms, and reading the papers that its buttons save.
import { browse } from "./chromium.js";
import { linkTo } from "./link.js";
import { reads } from "./pier.js";
import { controlFacility } from "./stations.js";

export async function submit(screen, form, values = {}, ...checks) {
  await screen.fill(form, values);
  for (const check of checks) await screen.tap(check, `form[aria-label="${form}"]`);
  await screen.tap("", `form[aria-label="${form}"]`, "button.primary");
}

/** Opens a folded form, which is named for the end of its button's name, and submits it. */
export async function unfold(screen, button, values, ...checks) {
  await screen.tap(button);
  await submit(screen, button.split(": ").at(-1), values, ...checks);
}

/** The text of the PDF that a button saves. */
export async function saved(t, screen, button) {
  const [download] = await Promise.all([screen.page.waitForEvent("download"), screen.tap(button)]);
  return (await reads(t, "pdftotext", "-raw", await download.path(), "-")).replace(/\s+/g, " ");
}

/** A Control Facility, and a tablet's screens on a link that can be pulled. */
export async function linkedTablet(t, size) {
  const control = await controlFacility(t);
  const link = await linkTo(t, control);
  const station = await (await control.tablet(link.url)).serve("station");
  return { control, link, station, tablet: await browse(t, station.link, size) };
}
