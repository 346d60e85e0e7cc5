<script lang="ts">
  const { heading, words, urgent = false }: { heading: string; words: string; urgent?: boolean } = $props();
</script>

<!-- Its height is fixed so that the lists above stay still, and it can be focused so that a keyboard can scroll it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="card" class:attention={urgent} role="note" aria-label={heading} tabindex="0">
  <b>{heading}</b>
  <p>{words}</p>
</div>

<style>
  div {
    flex: none;
    height: var(--main-action);
    padding: 3px 12px;
    overflow-y: auto;
    font-size: 16px;
    line-height: 1.22;
  }
</style>
