import type { Patient, PatientId } from "../api/types";
import { Draft } from "./draft.svelte";

/** Patients chosen from a list. One who leaves the list, as when another tablet sends them off, leaves this too. */
export class Selection {
  readonly #draft: Draft<{ ticked: PatientId[] }>;
  readonly #among: () => Patient[];

  constructor(name: string, among: () => Patient[]) {
    this.#draft = new Draft(
      () => `ticked/${name}`,
      () => ({ ticked: [] }),
    );
    this.#among = among;
  }

  get ids(): PatientId[] {
    return this.patients.map(({ id }) => id);
  }

  get patients(): Patient[] {
    const { ticked } = this.#draft.value;
    return ticked.length ? this.#among().filter(({ id }) => ticked.includes(id)) : [];
  }

  has(id: PatientId): boolean {
    return this.#draft.value.ticked.includes(id);
  }

  toggle(id: PatientId): void {
    if (this.has(id)) this.#draft.set({ ticked: this.ids.filter((other) => other !== id) });
    else this.add([id]);
  }

  add(ids: PatientId[]): void {
    const ticked = this.ids;
    this.#draft.set({ ticked: [...ticked, ...ids.filter((id) => !ticked.includes(id))] });
  }

  /** Gives a function that lets go of those who are chosen now, and keeps any who are chosen meanwhile. */
  toLetGo(): () => void {
    const { ids } = this;
    return (): void => {
      const ticked = this.ids.filter((id) => !ids.includes(id));
      if (ticked.length) this.#draft.set({ ticked });
      else this.clear();
    };
  }

  clear(): void {
    this.#draft.clear();
  }
}
