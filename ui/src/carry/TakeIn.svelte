<!-- Records that someone has carried here: as QR codes on their screen, or as a file. -->
<script lang="ts">
  import { ask } from "../api/station";
  import Camera from "../field/scan/Camera.svelte";
  import FileButton from "../parts/controls/FileButton.svelte";
  import Outcome from "../parts/notices/Outcome.svelte";
  import { Attempt } from "../state/attempt.svelte";

  const FRAME = /^(TARPQ1:[0-9A-F]{8}:(\d{1,3})):/;
  const attempt = new Attempt();
  let scanning: boolean = $state(false);
  /** Kept when the camera is closed, so that a scan can be carried on. */
  let transfer: { title: string; needed: number; frames: string[] } | null = $state.raw(null);

  async function see(codes: string[]): Promise<boolean> {
    const before = transfer;
    for (const code of codes) {
      const [, title, needed] = FRAME.exec(code) ?? [];
      const frames = transfer && transfer.title === title ? transfer.frames : [];
      if (title && !frames.includes(code)) transfer = { title, needed: Number(needed), frames: [...frames, code] };
    }
    if (!transfer || transfer === before || transfer.frames.length < transfer.needed) return false;
    const { frames } = transfer;
    await attempt.run(async () => (await ask("import_frames", { frames }))?.text);
    if (attempt.outcome) transfer = null;
    return attempt.outcome !== null;
  }
</script>

<div class="spread">
  <button disabled={attempt.busy} onclick={() => ([scanning, attempt.outcome] = [true, null])}> Scan QR codes </button>
  <FileButton label="Open a file" {attempt} open={async (file) => (await ask("import_bundle", { file })).text} />
</div>
<Outcome of={attempt} />
{#if scanning}
  <Camera
    {see}
    fail={(reason) => attempt.fail(`${reason}. Carry it by file.`)}
    close={() => (scanning = false)}
    instead="Stop"
  >
    {#if transfer}
      {@const share = Math.min(0.99, transfer.frames.length / transfer.needed)}
      <progress value={share} aria-label="Read so far"></progress>
      {Math.floor(share * 100)}% read. Hold it steady.
    {:else}
      Hold the other tablet's QR codes in view
    {/if}
  </Camera>
{/if}

<style>
  progress {
    display: block;
    width: 100%;
    height: 36px;
    accent-color: var(--ring);
  }
</style>
