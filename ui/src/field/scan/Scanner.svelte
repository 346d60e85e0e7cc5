<!-- The camera, over the screen that asked for it. Any failure goes back to the keypad, with the reason. -->
<script lang="ts">
  import { actions } from "../../state/actions.svelte";

  const { read, close }: { read: (text: string) => void; close: () => void } = $props();
  const BETWEEN_FRAMES_MILLISECONDS = 60;
  const REASONS: Record<string, string> = {
    NotAllowedError: "The camera was refused",
    NotFoundError: "There is no camera",
    OverconstrainedError: "There is no camera",
    NotReadableError: "The camera is in use",
  };
  let hint: string = $state("Hold the barcode in view");

  async function watch(video: HTMLVideoElement, stop: AbortSignal): Promise<string | null> {
    const stream = await navigator.mediaDevices.getUserMedia({
      video: { facingMode: "environment", width: { ideal: 1280 } },
    });
    try {
      const { decode } = await import("./decoder");
      if (stop.aborted) return null;
      video.srcObject = stream;
      await video.play();
      const canvas = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
      let before: string | undefined;
      while (canvas && !stop.aborted) {
        if (!stream.active) throw new Error("the camera stopped");
        const { videoWidth: width, videoHeight: height } = video;
        Object.assign(canvas.canvas, { width, height });
        canvas.drawImage(video, 0, 0);
        const codes = width ? await decode(canvas.getImageData(0, 0, width, height)) : [];
        // Most tags have no check digit, so a read counts only when the next one agrees.
        if (codes.length === 1 && codes[0] === before) return before ?? null;
        if (codes.length > 1) hint = "More than one barcode is in view. Show one tag.";
        if (codes.length) before = codes.length === 1 ? codes[0] : undefined;
        await new Promise((later) => setTimeout(later, BETWEEN_FRAMES_MILLISECONDS));
      }
      return null;
    } finally {
      stream.getTracks().forEach((track) => track.stop());
    }
  }

  function camera(video: HTMLVideoElement): () => void {
    const stop = new AbortController();
    void (async (): Promise<void> => {
      const text = await watch(video, stop.signal).catch((error: Error): null => {
        if (!stop.signal.aborted)
          actions.problem = `${REASONS[error.name] ?? "The camera did not start"}. Type it instead.`;
        return null;
      });
      if (stop.signal.aborted) return;
      if (text) read(text);
      close();
    })();
    return () => stop.abort();
  }
</script>

<section class="stack" aria-label="Camera">
  <video class="grows" muted playsinline aria-hidden="true" {@attach camera}></video>
  <p role="status">{hint}</p>
  <button class="main" onclick={close}>Type it instead</button>
</section>

<style>
  section {
    position: absolute;
    inset: 0;
    z-index: 2;
    padding: var(--gap);
    background: var(--ground);
  }

  video {
    width: 100%;
    min-height: 0;
    border-radius: var(--radius);
    background: #000;
  }

  p {
    font-weight: 650;
    text-align: center;
  }
</style>
