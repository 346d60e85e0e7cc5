// A driver's license, from a camera or a scanner that types. It holds an address and a number that are not ours to
// keep, so its text stays in memory. A field would save it as a draft, and gets at most the opening mark and header,
// which are taken back once they show it to be a license.
import { actions } from "./actions.svelte";

const BETWEEN_KEYS_MILLISECONDS = 50;
/** It has many lines, so Enter does not end it. Silence does. */
const SILENCE_MILLISECONDS = 400;
const MODIFIERS = ["Shift", "Control", "Alt", "AltGraph", "CapsLock", "NumLock", "Meta"];
/** What a scanner may put first, and then the "@" that every license begins with. */
const BEGINNING = /^(\]L.)?@/i;

/** The last takes it. */
let takers: ((text: string) => void)[] = [];

/** Only to choose where it goes. The station says whether it is one. */
export const isLicense = (text: string): boolean => /(ANSI ?|AAMVA)6\d\d/i.test(text.slice(0, 60));

export function takeLicense(text: string): void {
  const take = takers.at(-1);
  actions.problem = take ? null : "Open the patient, and then scan their license again.";
  take?.(text);
}

/** For as long as the component that calls it is on the page. */
export function onLicense(take: (text: string) => void): void {
  $effect(() => {
    takers.push(take);
    return () => void (takers = takers.filter((other) => other !== take));
  });
}

/** A separator comes as Enter, Tab, a function key, or a letter with Ctrl. */
function characterOf({ key, ctrlKey, altKey }: KeyboardEvent): string {
  if (MODIFIERS.includes(key)) return "";
  return key.length === 1 && (key === "@" || ctrlKey === altKey) ? key : "\n";
}

function fieldInUse(): HTMLInputElement | HTMLTextAreaElement | null {
  const field = document.activeElement;
  return field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement ? field : null;
}

function takeBack(typed: string): void {
  const field = fieldInUse();
  const end = field?.selectionStart ?? 0;
  if (!typed || !field?.value.slice(0, end).endsWith(typed)) return;
  field.setRangeText("", end - typed.length, end);
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Call it before anything else listens for keys. */
export function hearLicenses(): void {
  let burst = { text: "", at: -Infinity, isCaught: false };
  let ending: ReturnType<typeof setTimeout> | undefined;

  function hear(key: KeyboardEvent): void {
    const pause = burst.isCaught ? SILENCE_MILLISECONDS : BETWEEN_KEYS_MILLISECONDS;
    if (key.timeStamp - burst.at > pause) burst = { text: "", at: 0, isCaught: false };
    const [before, field] = [burst.text, fieldInUse()];
    [burst.text, burst.at] = [before + characterOf(key), key.timeStamp];
    if (!burst.isCaught) {
      // Where a person may be typing, "@" alone says nothing.
      const isWriting = field !== null && field.inputMode !== "none";
      const hasBegun = BEGINNING.test(burst.text) && (!isWriting || burst.text.endsWith("@\n"));
      if (key.repeat || (!hasBegun && !isLicense(burst.text))) return;
      burst.isCaught = true;
      takeBack(before.replaceAll("\n", ""));
    }
    key.preventDefault();
    key.stopImmediatePropagation();
    // If a busy page hears the rest late, it is handed over again, whole.
    const { text } = burst;
    clearTimeout(ending);
    ending = setTimeout(() => text.length > 10 && takeLicense(text), SILENCE_MILLISECONDS);
  }

  addEventListener("keydown", hear, true);
}
