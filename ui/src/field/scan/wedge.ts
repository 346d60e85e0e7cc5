// A scanner that types, on a page with no tag field. Its keys would be lost or land in a name, and the next color
// would go to whichever patient was on screen.
import { scanEndedBy } from "../../state/bursts";
import { live } from "../../state/live.svelte";
import { scans } from "./scans.svelte";

const LEAST_KEYS = 3;

export function hearScans(key: KeyboardEvent): void {
  if (!live.scene || key.repeat || scans.field) return;
  const scan = scanEndedBy(key, (text) => text.length >= LEAST_KEYS);
  if (scan) void scans.follow(scan);
}
