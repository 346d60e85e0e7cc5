<!-- What the last tap recorded. It is there only once the station has it on disk. -->
<script lang="ts">
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import { named } from "../words";

  const labels: string[] = $derived(live.some(actions.saved?.patients ?? []).map(({ label }) => label));
  const count: number = $derived(actions.saved?.patients.length ?? 0);
  const who: string = $derived(
    labels.length === count ? named(labels, 1) : count > 1 ? `${count} patients` : (actions.saved?.called ?? ""),
  );
</script>

<p class="grows few-lines" role="status">
  {#if actions.saved}
    <span class:struck={actions.undone}><b>{who}</b> {actions.saved.text}</span>
    <small>{actions.undone ? "Undone" : `Saved ${time(actions.saved.at)}`}</small>
  {/if}
</p>

<style>
  p {
    text-align: right;
  }

  small {
    margin-left: 4px;
    white-space: nowrap;
  }

  @media (max-width: 600px) {
    p {
      font-size: var(--small);
      line-height: 18px;
      --lines: 3;
    }
  }
</style>
