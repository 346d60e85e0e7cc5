import { live } from "./live.svelte";
import { notes } from "./notes.svelte";

const keyOf = (name: string): string => `draft/${live.incident}/${name}`;

export const isDrafted = (name: string): boolean => notes.get(keyOf(name), null) !== null;

/** A half-filled form. It is kept as it is typed, under its incident and `name`, and comes back after a restart. */
export class Draft<Fields extends object> {
  readonly #name: () => string;
  readonly #blank: () => Fields;

  constructor(name: () => string, blank: () => Fields) {
    this.#name = (): string => keyOf(name());
    this.#blank = blank;
  }

  get value(): Fields {
    return notes.get(this.#name(), this.#blank());
  }

  set(fields: Partial<Fields>): void {
    notes.set(this.#name(), { ...this.value, ...fields });
  }

  clear(): void {
    notes.set(this.#name(), null);
  }
}
