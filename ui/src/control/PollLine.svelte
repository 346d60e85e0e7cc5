<script lang="ts">
  import type { Poll } from "../api/types";
  import { countdown, time } from "../state/clock.svelte";

  const { poll }: { poll: Poll } = $props();
</script>

<span role="timer" title={poll.silent.join(", ")}>
  Polled {time(poll.asked_at)} ·
  {#if poll.silent.length}
    <b>{countdown(poll.due_at)}</b> · no answer from {poll.silent.join(", ")}
  {:else}
    all {poll.answered.length} answered
  {/if}
</span>
