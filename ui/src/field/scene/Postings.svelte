<script lang="ts">
  import type { Posted, Posting } from "../../api/types";
  import { place } from "../place.svelte";

  const { postings, kind, adding }: { postings: Posted[]; kind: Posting; adding?: string } = $props();
</script>

{#each postings.filter((posted) => posted.kind === kind) as { name, value } (name)}
  <button class="choice" onclick={() => place.open({ kind: "posting", of: kind, name })}>
    <b>{name}</b><small class="one-line">{value || "Not set"}</small>
  </button>
{/each}
{#if adding}<button onclick={() => place.open({ kind: "posting", of: kind, name: null })}>{adding}</button>{/if}
