<!-- Takes a photo. Each button is a shutter, and says what the photo is of. With no camera, it chooses a file. -->
<script lang="ts">
  import { ask, inBase64 } from "../api/station";
  import type { PhotoOf } from "../api/types";
  import { PHOTO_SUBJECTS } from "../api/words";
  import Viewfinder from "../field/scan/Viewfinder.svelte";
  import { MOST_FILE_BYTES } from "../parts/controls/file-limit";
  import { optionsOf } from "../parts/controls/options";
  import { actions } from "../state/actions.svelte";
  import type { Subject } from "./subject";

  const { subject, close }: { subject: Subject; close: () => void } = $props();
  let video: HTMLVideoElement | null = $state(null);
  let lack: string | null = $state(null);
  let isSaving: boolean = $state(false);
  let picker: HTMLInputElement | undefined = $state();
  let wanted: PhotoOf = "patient";

  function look(playing: HTMLVideoElement, stop: AbortSignal): Promise<void> {
    video = playing;
    return new Promise((done) => stop.addEventListener("abort", () => ((video = null), done())));
  }

  async function save(picture: Promise<Blob | null>): Promise<void> {
    // Whoever was in view at the tap, whatever is opened while it is saved.
    const [{ incident, patient }, of] = [subject, wanted];
    isSaving = true;
    const saved = await actions.apart(async (by) => {
      const file = await picture;
      if (!file) throw new Error("Not saved. The camera gave no picture. Try again.");
      return ask("take_photo", { incident, tag: patient.id, of, by, file: await inBase64(file) });
    });
    isSaving = false;
    if (saved && isShown) close();
  }

  function shoot(of: PhotoOf): void {
    wanted = of;
    if (!video) return picker?.click();
    const canvas = Object.assign(document.createElement("canvas"), {
      width: video.videoWidth,
      height: video.videoHeight,
    });
    canvas.getContext("2d")?.drawImage(video, 0, 0);
    void save(new Promise((done) => canvas.toBlob(done, "image/jpeg", 0.92)));
  }

  function chosen({ currentTarget: input }: Event & { currentTarget: HTMLInputElement }): void {
    const file = input.files?.[0];
    if (file) void save(Promise.resolve(file.slice(0, MOST_FILE_BYTES)));
    input.value = "";
  }

  let isShown = true;
  $effect(() => () => void (isShown = false));
</script>

{#if lack}
  <p class="card" role="status">{lack}. Tap what the photo is of, and choose a file.</p>
{:else}
  <Viewfinder {look} fail={(reason) => (lack = reason)} />
{/if}
<div role="group" aria-label="Take a photo of">
  {#each optionsOf(PHOTO_SUBJECTS) as [of, word] (of)}
    <button class="main" disabled={isSaving || !(video || lack)} onclick={() => shoot(of)}>{word}</button>
  {/each}
</div>
<input type="file" accept="image/jpeg,image/png" hidden bind:this={picker} onchange={chosen} />

<style>
  div {
    display: grid;
    flex: none;
    grid-template-columns: repeat(4, 1fr);
    gap: var(--gap);
  }

  @media (max-width: 600px) {
    div {
      grid-template-columns: 1fr 1fr;
    }
  }
</style>
