<script lang="ts">
  import type { Patient, Timestamp, Treatment } from "../../api/types";
  import { TREATMENTS } from "../../api/words";
  import TextField from "../../parts/controls/TextField.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import When from "../entry/When.svelte";

  const { patient }: { patient: Patient } = $props();
  const draft = new Draft(
    () => `treatment/${patient.id}`,
    () => ({ note: "", at: null as Timestamp | null }),
  );
  const USUAL: Treatment[] = (Object.keys(TREATMENTS) as Treatment[]).filter((one) => one !== "tourniquets_off");
  // Last, so that the others keep their places when it comes.
  const offered: Treatment[] = $derived(patient.tourniquet_at === null ? USUAL : [...USUAL, "tourniquets_off"]);

  function give(treatment: Treatment): void {
    void place.save({ treat: { tag: patient.id, treatment, note: draft.value.note } }, draft, draft.value.at);
  }
</script>

<Sheet title="{patient.label} · treatment" category={patient.category}>
  <div class="columns first">
    <TextField
      label="Note"
      placeholder="Such as left thigh, or a dose"
      value={draft.value.note}
      change={(note) => draft.set({ note })}
    />
    <When label="Given at" at={draft.value.at} change={(at) => draft.set({ at })} />
  </div>
  <h2>Then tap what was done</h2>
  <div class="treatments" role="group" aria-label="Treatments">
    {#each offered as treatment (treatment)}<button onclick={() => give(treatment)}>
        {TREATMENTS[treatment]}
      </button>{/each}
  </div>
</Sheet>

<style>
  .columns.first {
    flex-grow: 0;
  }

  .treatments {
    display: grid;
    flex-grow: 1;
    grid-template-columns: repeat(auto-fit, minmax(min(240px, 40%), 1fr));
    gap: var(--gap);
  }

  button {
    padding: 0 6px;
    font-size: clamp(18px, 2.6vw, 22px);
  }
</style>
