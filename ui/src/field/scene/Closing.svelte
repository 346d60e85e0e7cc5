<script lang="ts">
  import type { Scene } from "../../api/types";
  import Reconciliation from "../../parts/Reconciliation.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { scene }: { scene: Scene } = $props();
  let closing: string = $state("");
</script>

<Sheet title="Before closing">
  <Reconciliation open={place.openPatient} bind:closing />
  {#snippet foot()}
    {#if scene.status === "open"}
      <button class="main" onclick={() => place.save({ close_incident: {} })}>{closing}</button>
    {:else}
      <button class="main" onclick={() => place.save({ reopen_incident: {} })}>Reopen the incident</button>
    {/if}
  {/snippet}
</Sheet>
