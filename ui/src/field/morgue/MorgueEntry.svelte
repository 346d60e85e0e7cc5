<script lang="ts">
  import { ask } from "../../api/station";
  import type { Patient } from "../../api/types";
  import TextField from "../../parts/controls/TextField.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
  const morgue = watched(() => ask("morgue", { incident: live.incident }));
  const draft = new Draft<{ name?: string; found_at?: string }>(
    () => `morgue/${patient.id}`,
    () => ({}),
  );
  const name: string | null | undefined = $derived(morgue.current?.find((line) => line.patient === patient.id)?.name);
</script>

<Sheet title="{patient.label} · morgue" category={patient.category}>
  <TextField
    label="Where found"
    value={draft.value.found_at ?? patient.found_at}
    change={(found_at) => draft.set({ found_at })}
  />
  <TextField label="Name" value={draft.value.name ?? name} change={(name) => draft.set({ name })} />
  <button onclick={() => place.openPatient(patient.id)}>Open patient</button>
  {#snippet foot()}
    <button class="main" onclick={() => place.save({ describe: { tag: patient.id, ...draft.value } }, draft)}>
      Save
    </button>
  {/snippet}
</Sheet>
