<!-- A new hospital for a unit that has left, or a first one for a unit that left with none. -->
<script lang="ts">
  import type { Patient, PatientId, Scene } from "../../api/types";
  import TextField from "../../parts/controls/TextField.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live } from "../../state/live.svelte";
  import { wholeNumbers } from "../entry/figures";
  import HospitalList from "../medcomm/HospitalList.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { patients: tags, scene }: { patients: PatientId[]; scene: Scene } = $props();
  const first: Patient | undefined = $derived(live.some(tags)[0]);
  const draft = new Draft(
    () => `divert/${tags[0]}`,
    () => ({ hospital: "", eta: "", reason: "" }),
  );
  const { hospital, eta, reason } = $derived(draft.value);

  function save(): void {
    const numbers = wholeNumbers([["eta", "The ETA"]], draft.value);
    if (numbers) void place.save({ divert: { tags, hospital, eta_minutes: numbers.eta, reason } }, draft);
  }
</script>

<Sheet title="Divert {first?.unit}{first?.hospital ? ` from ${first.hospital}` : ''}">
  <div class="spread">
    <TextField label="Reason" value={reason} change={(reason) => draft.set({ reason })} />
    <TextField label="New ETA, minutes" numeric value={eta} change={(eta) => draft.set({ eta })} />
  </div>
  <HospitalList hospitals={scene.hospitals} chosen={hospital} choose={(hospital) => draft.set({ hospital })} />
  {#snippet foot()}
    <button class="main" disabled={!hospital} onclick={save}>
      {hospital ? `Now going to ${hospital}` : "Choose the hospital"}
    </button>
  {/snippet}
</Sheet>
