// A scanner that types, on a page with no tag field. Its keys would be lost or land in a name, and the next color
// would go to whichever patient was on screen. No person types this fast, so the burst is known for a scan.
import { live } from "../../state/live.svelte";
import { scans } from "./scans.svelte";

const BETWEEN_KEYS_MILLISECONDS = 50;
const LEAST_KEYS = 3;

let burst = { text: "", at: 0, before: "" };

export function hearScans(key: KeyboardEvent): void {
  if (!live.scene || key.repeat || scans.field) return;
  const field = key.target instanceof HTMLInputElement ? key.target : null;
  if (key.timeStamp - burst.at > BETWEEN_KEYS_MILLISECONDS) burst = { text: "", at: 0, before: field?.value ?? "" };
  burst.at = key.timeStamp;
  if (key.key.length === 1) burst.text += key.key;
  if ((key.key !== "Enter" && key.key !== "Tab") || burst.text.length < LEAST_KEYS) return;

  key.preventDefault();
  if (field) {
    field.value = burst.before;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  void scans.follow(burst.text);
  burst.at = 0;
}
