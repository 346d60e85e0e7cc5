<!-- What the camera sees. -->
<script lang="ts">
  interface Props {
    /** Given the picture once it plays. The camera is let go when this ends, or `stop` is signaled. */
    look: (video: HTMLVideoElement, stop: AbortSignal) => Promise<void>;
    fail: (reason: string) => void;
    /** Unless it was stopped. */
    ended?: () => void;
    width?: number;
  }

  const { look, fail, ended, width = 1280 }: Props = $props();
  const REASONS: Record<string, string> = {
    NotAllowedError: "The camera was refused",
    NotFoundError: "There is no camera",
    OverconstrainedError: "There is no camera",
    NotReadableError: "The camera is in use",
  };

  /** The system takes the camera from a hidden app, so it is let go then, and started afresh on coming back. */
  let isPaused: boolean = $state(false);
  /** Being asked for permission may hide the app too, and starting afresh then would ask again. */
  let isGranted = false;

  async function watch(video: HTMLVideoElement, stop: AbortSignal): Promise<void> {
    const stream = await navigator.mediaDevices.getUserMedia({
      video: { facingMode: "environment", width: { ideal: width } },
    });
    isGranted = true;
    try {
      if (stop.aborted) return;
      video.srcObject = stream;
      await video.play();
      if (!stop.aborted) await look(video, stop);
    } finally {
      stream.getTracks().forEach((track) => track.stop());
    }
  }

  function camera(video: HTMLVideoElement): () => void {
    const stop = new AbortController();
    void watch(video, stop.signal)
      .catch((error: Error) => stop.signal.aborted || fail(REASONS[error.name] ?? "The camera did not start"))
      .then(() => stop.signal.aborted || ended?.());
    return () => stop.abort();
  }
</script>

<svelte:document onvisibilitychange={() => (isPaused = isGranted && document.hidden)} />

<video class="grows" muted playsinline aria-hidden="true" {@attach !isPaused && camera}></video>

<style>
  video {
    width: 100%;
    min-height: 0;
    border-radius: var(--radius);
    background: #000;
  }
</style>
