<script lang="ts">
  import type { Patient, Sex } from "../../api/types";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  /** Only what was touched, so that saving does not write over another tablet's work. */
  type Draft = Partial<Pick<Patient, "sex" | "name" | "injury" | "burn" | "family"> & { age: string }>;

  const { patient }: { patient: Patient } = $props();
  const SEXES: [Sex, string][] = [
    ["female", "Female"],
    ["male", "Male"],
    ["other", "Other"],
  ];
  const INJURIES = ["head", "neck", "chest", "abdomen", "back", "arm", "leg", "multi-system"];

  const name: string = $derived(`details/${live.incident}/${patient.id}`);
  const draft: Draft = $derived(notes.get(name, {}));
  const shown: Draft = $derived({ ...patient, age: patient.age?.toString(), ...draft });
  const change = (fields: Draft): void => notes.set(name, { ...draft, ...fields });

  function toggleInjury(part: string): void {
    const parts = shown.injury ? shown.injury.split(", ") : [];
    change({ injury: (parts.includes(part) ? parts.filter((other) => other !== part) : [...parts, part]).join(", ") });
  }

  async function save(): Promise<void> {
    const age = draft.age?.trim() || undefined;
    if (age && !/^\d{1,6}$/.test(age)) {
      actions.problem = "Not saved. Give the age in whole years, and 0 for under one.";
    } else if (await actions.act({ describe: { tag: patient.id, ...draft, age: age ? Number(age) : undefined } })) {
      notes.set(name, null);
      place.back();
    }
  }
</script>

<Sheet title="{patient.label} · details" category={patient.category}>
  <div class="person">
    <label>
      Age<input inputmode="numeric" autocomplete="off" bind:value={() => shown.age ?? "", (age) => change({ age })} />
    </label>
    <div class="spread" role="group" aria-label="Sex">
      {#each SEXES as [sex, word] (sex)}
        <button aria-pressed={shown.sex === sex} onclick={() => change({ sex: shown.sex === sex ? "unknown" : sex })}>
          {word}
        </button>
      {/each}
    </div>
  </div>
  <label>
    Injuries<input autocomplete="off" bind:value={() => shown.injury ?? "", (injury) => change({ injury })} />
  </label>
  <div class="wrap parts" role="group" aria-label="Where">
    {#each INJURIES as part (part)}
      <button aria-pressed={shown.injury?.split(", ").includes(part) ?? false} onclick={() => toggleInjury(part)}>
        {part}
      </button>
    {/each}
    <button aria-pressed={shown.burn ?? false} onclick={() => change({ burn: !shown.burn })}>burn</button>
  </div>
  <div class="spread">
    <label>Name<input autocomplete="off" bind:value={() => shown.name ?? "", (name) => change({ name })} /></label>
    <label>
      Family<input autocomplete="off" bind:value={() => shown.family ?? "", (family) => change({ family })} />
    </label>
  </div>
  {#snippet foot()}<button class="main" onclick={save}>Save details</button>{/snippet}
</Sheet>

<style>
  .person {
    display: grid;
    grid-template-columns: 1fr 4fr;
    align-items: end;
    gap: var(--gap);
  }

  .person button {
    padding: 0;
  }

  .parts button {
    flex: 1 1 auto;
  }
</style>
