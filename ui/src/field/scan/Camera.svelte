<!-- The camera, reading barcodes over the screen that asked for it. Any failure goes back there, with the reason. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { cover } from "../../state/covers";
  import { loadDecoder } from "./load-decoder";
  import Viewfinder from "./Viewfinder.svelte";

  interface Props {
    /** Given the codes in each frame, until it returns true. */
    see: (codes: string[]) => boolean | Promise<boolean>;
    fail: (reason: string) => void;
    close: () => void;
    instead: string;
    width?: number;
    children: Snippet;
  }

  const { see, fail, close, instead, width, children }: Props = $props();
  const BETWEEN_FRAMES_MILLISECONDS = 40;

  async function look(video: HTMLVideoElement, stop: AbortSignal): Promise<void> {
    const decode = await loadDecoder();
    const canvas = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
    while (canvas && !stop.aborted) {
      if (!(video.srcObject as MediaStream).active) throw new Error("the camera stopped");
      const { videoWidth: width, videoHeight: height } = video;
      Object.assign(canvas.canvas, { width, height });
      canvas.drawImage(video, 0, 0);
      const codes = width ? await decode(canvas.getImageData(0, 0, width, height)) : [];
      if (stop.aborted || (await see(codes))) return;
      await new Promise((later) => setTimeout(later, BETWEEN_FRAMES_MILLISECONDS));
    }
  }

  $effect(() => cover(() => close()));
</script>

<section class="stack" aria-label="Camera">
  <Viewfinder {look} {fail} {width} ended={close} />
  <p role="status">{@render children()}</p>
  <button class="main" onclick={close}>{instead}</button>
</section>

<style>
  section {
    position: absolute;
    inset: 0;
    z-index: 2;
    padding: var(--gap);
    background: var(--ground);
  }

  button.main {
    min-height: 88px;
  }

  p {
    font-weight: 650;
    text-align: center;
  }
</style>
