// A scanner that types, on a page with no tag field. Its keys would be lost or land in a name, and the next colour
// would go to whichever patient was on screen. No person types this fast, so the burst is known for a scan.
import { ask } from "../../api/station";
import { actions } from "../../state/actions.svelte";
import { live } from "../../state/live.svelte";
import { place } from "../place.svelte";
import { next } from "../triage/next-patient.svelte";

const BETWEEN_KEYS_MILLISECONDS = 50;
const LEAST_KEYS = 3;

let burst = { text: "", at: 0, before: "" };

async function follow(tag: string): Promise<void> {
  const { wearer, fault } = await ask("find", { incident: live.incident, text: tag });
  actions.problem = fault;
  if (wearer) place.openPatient(wearer);
  if (wearer || fault) return;
  place.go("triage");
  next.set({ tag, ribbon: false });
}

export function hearScans(key: KeyboardEvent): void {
  const isWanted = [...document.querySelectorAll("[data-takes-scans]")].some((field) => !field.closest("[inert]"));
  if (isWanted || !live.scene || key.repeat) return;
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
  void follow(burst.text);
  burst.at = 0;
}
