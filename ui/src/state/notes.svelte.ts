// Drafts and choices that outlast a restart. The station keeps them, encrypted, since they may name patients.
import { SvelteMap } from "svelte/reactivity";
import { ask } from "../api/station";
import { afterPaint } from "./painting";

/** A draft is written at once, which outlasts a crash. It waits for the disk this much later, out of a tap's way. */
const SECURE_MILLISECONDS = 700;

/** A signal each, kept when it is forgotten: any change to the map itself wakes whatever has read a missing name. */
class Note {
  stored: { text: string; value?: unknown } | null;

  constructor(text: string) {
    this.stored = $state.raw({ text });
  }
}

const values = new SvelteMap<string, Note>();
const unsaved: Record<string, string | null> = {};
let [isSaving, isSecuring, isTablet] = [false, false, false];

/** One at a time, so that the last value typed is the last written. */
async function save(): Promise<void> {
  for (let next = Object.entries(unsaved)[0]; next; next = Object.entries(unsaved)[0]) {
    const [name, value] = next;
    delete unsaved[name];
    // The draft is still on screen, and saving it for real reports its own failure.
    await ask("remember", { name, value }).catch((): null => null);
    if (isTablet && !isSecuring) setTimeout(secure, SECURE_MILLISECONDS);
    isSecuring = true;
  }
  isSaving = false;
}

function secure(): void {
  isSecuring = false;
  ask("secure_notes", {}).catch((): null => null);
}

export const notes = {
  async load(onTablet: boolean): Promise<void> {
    const stored = await ask("notes", {});
    isTablet = onTablet;
    values.clear();
    for (const [name, text] of Object.entries(stored)) values.set(name, new Note(text));
  },

  get<Value>(name: string, otherwise: Value): Value {
    const stored = values.get(name)?.stored;
    return stored ? ((stored.value ??= JSON.parse(stored.text)) as Value) : otherwise;
  },

  /** Null forgets it. */
  set(name: string, value: unknown): void {
    const text = value === null ? null : JSON.stringify(value);
    const note = values.get(name);
    if (text === (note?.stored?.text ?? null)) return;
    if (note) note.stored = text === null ? null : { text };
    else if (text !== null) values.set(name, new Note(text));
    unsaved[name] = text;
    if (isSaving) return;
    isSaving = true;
    void afterPaint().then(save);
  },
};
