<script lang="ts">
  import { ask } from "../../api/station";
  import Choices from "../../parts/controls/Choices.svelte";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { counted } from "../../parts/words";
  import { Attempt } from "../../state/attempt.svelte";
  import { watched } from "../../state/live.svelte";

  const keeping = watched(() => ask("keeping", {}));
  const attempt = new Attempt();
</script>

{#if keeping.current}
  {@const { days, dropped } = keeping.current}
  <Choices
    labelled
    label="Keep closed incidents on this tablet, once Control has all of them"
    options={[...new Set([1, 7, 30, days, null])].map(
      (days) => [days, days === null ? "Always" : counted(days, "day")] as const,
    )}
    chosen={days}
    choose={(days) => attempt.run(() => ask("keep_for", { days }))}
  />
  {#if dropped}
    <button onclick={() => attempt.run(() => ask("fetch_dropped", {}))}>
      Fetch {counted(dropped, "dropped incident")} again
    </button>
  {/if}
  <Outcome of={attempt} />
{/if}
