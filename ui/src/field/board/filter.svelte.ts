import type { Patient } from "../../api/types";
import { inView, whileInView } from "../../state/in-view.svelte";
import { stilled, stillness } from "./stillness.svelte";

/** Past this many a board scrolls, so it offers filters and lifts the urgent. */
const MOST_AT_A_GLANCE = 42;

export type Test = (patient: Patient) => boolean;

/** Which of a crowded board's patients are shown. It is forgotten on leaving the screen, so it cannot hide anyone for long. */
export class Filter {
  #chosen: string | null = $state(null);
  readonly #crowded: { readonly current: boolean };

  readonly tests: Record<string, Test>;
  readonly patients: () => Patient[];

  constructor(tests: Record<string, Test>, patients: () => Patient[]) {
    const [isInView, shown] = [inView(), whileInView(patients)];
    [this.tests, this.patients] = [tests, (): Patient[] => shown.current];
    $effect(() => void (isInView() || (this.#chosen = null)));
    this.#crowded = stilled(() => patients().length > MOST_AT_A_GLANCE);
  }

  get isCrowded(): boolean {
    return this.#crowded.current;
  }

  get chosen(): string | null {
    return this.isCrowded ? this.#chosen : null;
  }

  choose(name: string | null): void {
    this.#chosen = name;
    stillness.sort();
  }

  passing(patients: Patient[]): Patient[] {
    const test = this.tests[this.chosen ?? ""];
    return test ? patients.filter(test) : patients;
  }

  /** For someone who has been found or scanned. */
  letThrough(patient: Patient): void {
    if (this.passing([patient]).length === 0) this.choose(null);
  }
}
