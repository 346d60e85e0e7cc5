<!-- One photo. Each look is logged, so it is asked for once, and again only while it is missing. It is drawn on a canvas,
which no browser keeps a copy of. -->
<script lang="ts">
  import { ask } from "../api/station";
  import type { IncidentId, PatientId, PhotoId } from "../api/types";
  import { notes } from "../state/notes.svelte";

  interface Props {
    incident: IncidentId;
    patient: PatientId;
    photo: PhotoId;
    label: string;
  }

  const { incident, patient, photo, label }: Props = $props();
  const RETRY_MILLISECONDS = 1500;
  const asked: string = $derived(JSON.stringify({ incident, patient, photo }));
  let words: string | null = $state(null);

  async function draw(canvas: HTMLCanvasElement, question: Omit<Props, "label">, stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      const looked = await ask("photo", { ...question, by: notes.get("person", "") });
      if ("here" in looked) {
        const bytes = Uint8Array.from(atob(looked.here), (byte) => byte.charCodeAt(0));
        const picture = await createImageBitmap(new Blob([bytes], { type: "image/jpeg" }));
        if (stop.aborted) return;
        Object.assign(canvas, { width: picture.width, height: picture.height })
          .getContext("2d")
          ?.drawImage(picture, 0, 0);
        return void (words = null);
      }
      if (!stop.aborted) words = looked.missing;
      await new Promise((later) => setTimeout(later, RETRY_MILLISECONDS));
    }
  }

  function shown(canvas: HTMLCanvasElement): () => void {
    const [stop, question] = [new AbortController(), JSON.parse(asked) as Omit<Props, "label">];
    words = "Opening the photo…";
    void Promise.resolve()
      .then(() => draw(canvas, question, stop.signal))
      .catch((error: Error) => stop.signal.aborted || (words = error.message));
    return () => stop.abort();
  }
</script>

{#if words}<p class="card" role="status">{words}</p>{/if}
<div role="img" aria-label={label} hidden={!!words}><canvas {@attach shown}></canvas></div>

<style>
  canvas {
    display: block;
    max-width: 100%;
    max-height: 50vh;
    border-radius: var(--radius);
  }
</style>
