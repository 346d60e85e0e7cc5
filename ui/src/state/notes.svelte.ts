// Drafts and choices that outlast a restart. The station keeps them, encrypted, since they may name patients.
import { SvelteMap } from "svelte/reactivity";
import { ask } from "../api/station";

const values = new SvelteMap<string, string>();
const unsaved: Record<string, string | null> = {};
let saving = false;

/** One at a time, so that the last value typed is the last written. */
async function save(): Promise<void> {
  if (saving) return;
  saving = true;
  for (let next = Object.entries(unsaved)[0]; next; next = Object.entries(unsaved)[0]) {
    const [name, value] = next;
    delete unsaved[name];
    // The draft is still on screen, and saving it for real reports its own failure.
    await ask("remember", { name, value }).catch((): null => null);
  }
  saving = false;
}

export const notes = {
  async load(): Promise<void> {
    const stored = await ask("notes", {});
    values.clear();
    for (const [name, value] of Object.entries(stored)) values.set(name, value);
  },

  get<Value>(name: string, otherwise: Value): Value {
    const stored = values.get(name);
    return stored === undefined ? otherwise : (JSON.parse(stored) as Value);
  },

  /** Null forgets it. */
  set(name: string, value: unknown): void {
    const text = value === null ? null : JSON.stringify(value);
    if (text === (values.get(name) ?? null)) return;
    if (text === null) values.delete(name);
    else values.set(name, text);
    unsaved[name] = text;
    void save();
  },
};
