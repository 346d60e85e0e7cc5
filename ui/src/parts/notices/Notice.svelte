<!-- A page with one thing on it. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  const { title, children }: { title: string; children: Snippet } = $props();
</script>

<main class="card stack">
  <img src="/icon.svg" alt="" width="56" height="56" />
  <h1>{title}</h1>
  {@render children()}
</main>

<style>
  main {
    gap: 16px;
    width: min(480px, 100% - 24px);
    margin: 8vh auto;
    padding: 28px;
  }
</style>
