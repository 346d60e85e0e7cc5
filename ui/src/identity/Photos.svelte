<!-- A patient's photos. None is fetched or shown until it is tapped. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { IncidentId, PatientId, Photo, PhotoId } from "../api/types";
  import { PHOTO_SUBJECTS } from "../api/words";
  import Choices from "../parts/controls/Choices.svelte";
  import { time } from "../state/clock.svelte";
  import PhotoView from "./PhotoView.svelte";
  import { photoInWords } from "./subject";

  interface Props {
    incident: IncidentId;
    patient: PatientId;
    photos: Photo[];
    maySee?: boolean;
    chosen?: PhotoId | null;
    /** Below the one that is shown. */
    children?: Snippet<[Photo]>;
  }

  let { incident, patient, photos, maySee = true, chosen = $bindable(null), children }: Props = $props();
  const photo: Photo | undefined = $derived(photos.find(({ id }) => id === chosen));
</script>

{#if photos.length}
  <Choices
    label="Photos"
    options={photos.map((one) => [one.id, photoInWords(one)] as const)}
    {chosen}
    choose={(id) => (chosen = chosen === id ? null : id)}
  />
{/if}
{#if photo}
  {#if photo.undone}
    <p class="card">This photo was undone, so it is not shown or sent. Restore it in the history, or withdraw it.</p>
  {:else if maySee}
    <PhotoView {incident} {patient} photo={photo.id} label="{PHOTO_SUBJECTS[photo.of]}, taken {time(photo.at)}" />
  {:else}
    <p class="card">To see photos, your account needs the reunification permission. Ask an administrator.</p>
  {/if}
  {#key photo.id}{@render children?.(photo)}{/key}
{/if}
