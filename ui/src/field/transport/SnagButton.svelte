<script lang="ts">
  import type { Snag } from "./trip.svelte";

  const { snag }: { snag: Snag } = $props();
</script>

<button class="main" onclick={snag.settle}>{snag.words}<small>{snag.detail}</small></button>
