// Single keys that work anywhere but in a field, and a scanner that works everywhere.
import { SvelteMap } from "svelte/reactivity";
import { burstSoFar, scanEndedBy } from "../../state/bursts";

interface Shortcut {
  words: string;
  /** None for a key that a list answers itself. */
  act?: () => void;
}

/** Only this one reaches through a dialog. */
export const ACKNOWLEDGE = "a";
export const shortcuts = new SvelteMap<string, Shortcut>();
let takeScan: ((tag: string) => void) | null = null;

/** For as long as the component that calls it is on the page. */
export function shortcut(key: string, words: string, act?: () => void): void {
  $effect(() => {
    shortcuts.set(key, { words, act });
    return () => void shortcuts.delete(key);
  });
}

export function onScan(take: (tag: string) => void): void {
  $effect(() => {
    takeScan = take;
    return () => void (takeScan === take && (takeScan = null));
  });
}

/** A quick typist's word has no digit in it. */
const isTag = (text: string): boolean => text.length >= 3 && /\d/.test(text);

export function hearKey(key: KeyboardEvent): void {
  const target = key.target instanceof Element ? key.target : document.body;
  if (key.repeat || key.ctrlKey || key.metaKey || key.altKey || target.matches("[type=password]")) return;
  const scan = takeScan && scanEndedBy(key, isTag);
  if (scan) return (key.stopPropagation(), takeScan?.(scan));
  if (target.matches("input, select, textarea")) return;
  // A tag's own letters are no commands.
  if (takeScan && key.key.length === 1 && /[\dA-Z]/.test(burstSoFar().slice(0, -1))) return key.stopPropagation();
  const name = key.getModifierState("CapsLock") ? key.key.toLowerCase() : key.key;
  const act = shortcuts.get(name)?.act;
  if (!act || (name !== ACKNOWLEDGE && document.querySelector("dialog[open]"))) return;
  key.preventDefault();
  act();
}
