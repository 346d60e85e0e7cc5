// Drafts and choices that outlast a restart. The station keeps them, encrypted, since they may name patients.
import { SvelteMap } from "svelte/reactivity";
import { ask } from "../api/station";
import { afterPaint } from "./painting";

/** A draft is written at once, which outlasts a crash. It waits for the disk this much later, out of a tap's way. */
const SECURE_MILLISECONDS = 700;

const values = new SvelteMap<string, { text: string; value?: unknown }>();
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
    for (const [name, text] of Object.entries(stored)) values.set(name, { text });
  },

  get<Value>(name: string, otherwise: Value): Value {
    const stored = values.get(name);
    return stored ? ((stored.value ??= JSON.parse(stored.text)) as Value) : otherwise;
  },

  /** Null forgets it. */
  set(name: string, value: unknown): void {
    const text = value === null ? null : JSON.stringify(value);
    if (text === (values.get(name)?.text ?? null)) return;
    if (text === null) values.delete(name);
    else values.set(name, { text });
    unsaved[name] = text;
    if (isSaving) return;
    isSaving = true;
    void afterPaint().then(save);
  },
};
