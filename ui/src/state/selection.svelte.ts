import { SvelteSet } from "svelte/reactivity";
import type { Patient, PatientId } from "../api/types";

/** Patients ticked in a list. One who leaves the list, as when another tablet sends them off, leaves this too. */
export class Selection {
  readonly #ticked = new SvelteSet<PatientId>();
  readonly #among: () => Patient[];

  constructor(among: () => Patient[]) {
    this.#among = among;
  }

  get ids(): PatientId[] {
    return this.#ticked.size ? this.#among().flatMap(({ id }) => (this.#ticked.has(id) ? id : [])) : [];
  }

  has(id: PatientId): boolean {
    return this.#ticked.has(id);
  }

  toggle(id: PatientId): void {
    if (!this.#ticked.delete(id)) this.#ticked.add(id);
  }

  add(ids: PatientId[]): void {
    for (const id of ids) this.#ticked.add(id);
  }

  clear(): void {
    this.#ticked.clear();
  }
}
