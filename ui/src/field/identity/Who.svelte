<!-- On a patient's page: who they are, and the ways to say more. -->
<script lang="ts">
  import type { Patient, PhotoId } from "../../api/types";
  import Known from "../../identity/Known.svelte";
  import { photoInWords } from "../../identity/subject";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import { place, type PatientPanel } from "../place.svelte";
  import { camera } from "../scan/scans.svelte";
  import { viewing } from "./viewing.svelte";

  const { patient }: { patient: Patient } = $props();
  const open = (kind: PatientPanel) => (): void => place.open({ kind, patient: patient.id });

  function look(photo: PhotoId): void {
    viewing.photo = photo;
    open("photos")();
  }
</script>

<section class="card" aria-label="Who they are">
  <div class="words"><Known {patient} /></div>
  {#if !patient.undone}
    <div class="ways">
      <IconButton icon="camera" label="Photo" onclick={open("photo")} />
      <IconButton icon="license" label="License" onclick={() => (camera.wants = "license")} />
      <IconButton icon="person" label="Describe" onclick={open("describe")} />
      <IconButton icon="age" label="Age" onclick={open("age")} />
    </div>
  {/if}
  {#if patient.identity?.photos.length}
    <div class="wrap">
      {#each patient.identity.photos as photo (photo.id)}
        <button onclick={() => look(photo.id)}>{photoInWords(photo)}</button>
      {/each}
    </div>
  {/if}
</section>

<style>
  section {
    display: grid;
    gap: 6px;
    padding: 6px;
  }

  .words {
    display: grid;
    gap: 4px;
    padding: 2px 6px;
  }

  .ways {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: 6px;
  }

  .ways > :global(button) {
    padding: 0 2px;
  }

  @media (max-width: 600px) {
    .ways {
      gap: 3px;
    }

    .ways > :global(.iconed) {
      flex-direction: column;
      gap: 0;
      font-size: var(--small);
    }
  }
</style>
