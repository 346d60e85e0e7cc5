<script lang="ts">
  import type { Attempt } from "../../state/attempt.svelte";

  const { of }: { of: Attempt } = $props();
</script>

{#if of.outcome}
  {#key of.outcome}
    <p
      class="card"
      class:attention={of.outcome.failed}
      role={of.outcome.failed ? "alert" : "status"}
      {@attach (card) => card.scrollIntoView({ block: "nearest" })}
    >
      {of.outcome.text}
    </p>
  {/key}
{/if}
