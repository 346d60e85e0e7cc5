<script lang="ts">
  import { inBase64 } from "../../api/station";
  import type { Attempt } from "../../state/attempt.svelte";
  import { MOST_FILE_BYTES } from "./file-limit";

  /** `open` gets the file in base64, and may return words for its success. */
  const {
    label,
    attempt,
    open,
  }: { label: string; attempt: Attempt; open: (file: string) => Promise<string | null | void> } = $props();
  let picker: HTMLInputElement | undefined = $state();

  async function read({ currentTarget: input }: Event & { currentTarget: HTMLInputElement }): Promise<void> {
    const file = input.files?.[0];
    if (file) await attempt.run(async () => open(await inBase64(file.slice(0, MOST_FILE_BYTES))));
    input.value = "";
  }
</script>

<button disabled={attempt.busy} onclick={() => picker?.click()}>{attempt.busy ? "Reading…" : label}</button>
<input type="file" hidden bind:this={picker} onchange={read} />
