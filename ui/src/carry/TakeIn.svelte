<!-- Records that someone has carried here: as moving codes on their screen, or as a file. -->
<script lang="ts">
  import { ask, inBase64 } from "../api/station";
  import Camera from "../field/scan/Camera.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import { Attempt } from "../state/attempt.svelte";

  /** More than the station accepts, so that it is the one to refuse, and little enough to send. */
  const MOST_BYTES = 16 * 1024 * 1024 + 1024;
  const FRAME = /^(TARPQ1:[0-9A-F]{8}:(\d{1,3})):/;
  const attempt = new Attempt();
  let scanning: boolean = $state(false);
  let picker: HTMLInputElement | undefined = $state();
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

  async function open({ currentTarget: input }: Event & { currentTarget: HTMLInputElement }): Promise<void> {
    const file = input.files?.[0];
    if (!file) return;
    await attempt.run(
      async () => (await ask("import_bundle", { file: await inBase64(file.slice(0, MOST_BYTES)) })).text,
    );
    input.value = "";
  }
</script>

<div class="spread">
  <button disabled={attempt.busy} onclick={() => ([scanning, attempt.outcome] = [true, null])}>
    Scan moving codes
  </button>
  <button disabled={attempt.busy} onclick={() => picker?.click()}>{attempt.busy ? "Reading…" : "Open a file"}</button>
</div>
<input type="file" hidden bind:this={picker} onchange={open} />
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
      Hold the other tablet's moving codes in view
    {/if}
  </Camera>
{/if}

<style>
  progress {
    display: block;
    width: 100%;
    height: 36px;
    accent-color: var(--current);
  }
</style>
