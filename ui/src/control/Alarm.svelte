<!-- A banner with a sound, both of which go on for as long as this is on the page. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  const { children }: { children: Snippet } = $props();
  const EVERY_MILLISECONDS = 4000;
  let isMuted: boolean = $state(false);

  $effect(() => {
    const audio = new AudioContext();
    const report = (): void => void (isMuted = audio.state !== "running");
    function sound(): void {
      report();
      for (const [after, pitch] of isMuted
        ? []
        : ([
            [0, 880],
            [0.25, 1175],
          ] as const)) {
        const tone = new OscillatorNode(audio, { frequency: pitch });
        tone.connect(new GainNode(audio, { gain: 0.25 })).connect(audio.destination);
        tone.start(audio.currentTime + after);
        tone.stop(audio.currentTime + after + 0.2);
      }
    }
    // A browser keeps a page silent until someone has touched it.
    const wake = (): void => void audio.resume().catch((): null => null);
    addEventListener("pointerdown", wake);
    audio.onstatechange = sound;
    sound();
    const timer = setInterval(sound, EVERY_MILLISECONDS);
    return () => {
      clearInterval(timer);
      removeEventListener("pointerdown", wake);
      audio.onstatechange = null;
      void audio.close();
    };
  });
</script>

<div class="card line" role="alert" aria-label="Alarm">
  {@render children()}
  {#if isMuted}<small>Click the page to allow its sound</small>{/if}
</div>

<style>
  div {
    border-color: var(--attention);
    color: var(--card);
    background: var(--attention);
    font-size: 18px;
    font-weight: 650;
  }

  small {
    color: inherit;
  }

  div :global(button) {
    color: var(--ink);
  }
</style>
