// Single keys that work anywhere but in a field, and a scanner that works everywhere.
import { SvelteMap } from "svelte/reactivity";
import { scanEndedBy } from "../../state/bursts";

interface Shortcut {
  words: string;
  /** None for a key that a list answers itself. */
  act?: () => void;
}

/** Only this one reaches through a dialog. */
export const ACKNOWLEDGE = "a";
export const shortcuts = new SvelteMap<string, Shortcut>();
/** The last takes it. */
let scanTakers: ((tag: string) => void)[] = [];
/** A digit that is typed outside any field begins a tag. This is its key. */
export const DIGIT = "0-9";
/** Someone who thinks that they are typing in a field will press Enter next. */
const STRAY_MILLISECONDS = 2500;
let strayAt = -Infinity;

/** For as long as the component that calls it is on the page. */
export function shortcut(key: string, words: string, act?: () => void): void {
  $effect(() => {
    shortcuts.set(key, { words, act });
    return () => void shortcuts.delete(key);
  });
}

export function onScan(take: (tag: string) => void): void {
  $effect(() => {
    scanTakers.push(take);
    return () => void (scanTakers = scanTakers.filter((other) => other !== take));
  });
}

/** A quick typist's word has no digit in it. */
const isTag = (text: string): boolean => text.length >= 3 && /\d/.test(text);

export function hearKey(key: KeyboardEvent): void {
  const target = key.target instanceof Element ? key.target : document.body;
  if (key.repeat || key.ctrlKey || key.metaKey || key.altKey || target.matches("[type=password]")) return;
  const takeScan = scanTakers.at(-1);
  const scan = takeScan && scanEndedBy(key, isTag);
  if (scan || key.key === "Escape" || key.key.startsWith("Arrow")) strayAt = -Infinity;
  if (scan) return (key.stopPropagation(), takeScan(scan));
  if (target.matches("input, select, textarea")) return;
  const name = key.getModifierState("CapsLock") ? key.key.toLowerCase() : key.key;
  const [isDigit, isCharacter] = [/^\d$/.test(name), /^\S$/.test(name)];
  // Nor are the rest of those words, or a tag's own letters, commands.
  if (key.timeStamp - strayAt < STRAY_MILLISECONDS && (isCharacter || name === " " || name === "Enter")) {
    strayAt = name === "Enter" ? -Infinity : key.timeStamp;
    return (key.preventDefault(), key.stopPropagation());
  }
  const known = shortcuts.get(isDigit ? DIGIT : name);
  if (isCharacter && !known) strayAt = key.timeStamp;
  if (!known?.act || (name !== ACKNOWLEDGE && document.querySelector("dialog[open]"))) return;
  // The digit itself goes on into the field.
  if (!isDigit) key.preventDefault();
  known.act();
}
