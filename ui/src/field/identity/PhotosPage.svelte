<script lang="ts">
  import type { Patient, Photo } from "../../api/types";
  import Photos from "../../identity/Photos.svelte";
  import Withdraw from "../../identity/Withdraw.svelte";
  import { live } from "../../state/live.svelte";
  import Sheet from "../Sheet.svelte";
  import { viewing } from "./viewing.svelte";

  const { patient }: { patient: Patient } = $props();
  const photos: Photo[] = $derived(patient.identity?.photos ?? []);
</script>

<Sheet title="{patient.label} · photos" category={patient.category}>
  <Photos incident={live.incident} patient={patient.id} {photos} bind:chosen={viewing.photo}>
    {#snippet children({ id })}<Withdraw subject={{ patient, incident: live.incident }} photo={id} />{/snippet}
  </Photos>
  {#if !photos.length}<p class="soft">No photos.</p>{/if}
</Sheet>
