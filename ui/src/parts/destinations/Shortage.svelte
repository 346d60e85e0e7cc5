<script lang="ts">
  import type { Proposals } from "../../api/types";

  const { proposed }: { proposed: Proposals } = $props();
</script>

{#if proposed.shortage}
  <div class="card line attention" role="note" aria-label="Room has run out">
    <p class="grows"><b>{proposed.shortage}</b> {proposed.ways_out.join(". ")}.</p>
  </div>
{/if}

<style>
  div {
    flex: none;
  }
</style>
