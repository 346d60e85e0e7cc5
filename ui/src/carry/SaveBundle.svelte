<script lang="ts">
  import { ask, saveFile } from "../api/station";
  import type { Scene } from "../api/types";
  import Outcome from "../parts/notices/Outcome.svelte";
  import { Attempt } from "../state/attempt.svelte";
  import { timeNow } from "../state/clock.svelte";
  import { live } from "../state/live.svelte";

  const attempt = new Attempt();

  function save(scene: Scene | null): Promise<void> {
    return attempt.run(async () => {
      const words = `${scene?.incident ?? "All"} ${live.board?.name} ${timeNow().replace(":", "")}`;
      const name = `${words.replace(/[^\p{L}\p{N}]+/gu, "-").slice(-60)}.tarpline`;
      const isSaved = await saveFile(name, await ask("export_bundle", { incident: scene?.id ?? null }));
      return isSaved
        ? "The file is written. It is encrypted: only your agency's tablets, Control, and this incident's guests can open it."
        : null;
    });
  }
</script>

<div class="spread">
  {#if live.scene}
    <button disabled={attempt.busy} onclick={() => save(live.scene)}>Save this incident to a file</button>
  {/if}
  {#if !live.board?.is_guest}<button disabled={attempt.busy} onclick={() => save(null)}>
      Save everything to a file
    </button>{/if}
</div>
<Outcome of={attempt} />
