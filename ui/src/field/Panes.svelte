<!-- On a phone, chooses which of a screen's panes is shown. -->
<script lang="ts">
  let { names, shown = $bindable() }: { names: string[]; shown: number } = $props();
</script>

<div class="spread only-on-phone">
  {#each names as name, pane (pane)}
    <button class="one-line" aria-pressed={pane === shown} onclick={() => (shown = pane)}>{name}</button>
  {/each}
</div>

<style>
  div {
    flex: none;
  }

  button {
    padding: 0 6px;
    font-size: 17px;
  }
</style>
