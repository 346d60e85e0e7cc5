<script lang="ts">
  import type { ControlDesk, PatientId } from "../../api/types";
  import { BULLETINS } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Reconciliation from "../../parts/Reconciliation.svelte";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";

  const { desk, open, done }: { desk: ControlDesk | null; open: (patient: PatientId) => void; done: () => void } =
    $props();
  let closing: string = $state("");
</script>

{#if desk?.unacknowledged.length}
  <p class="card attention">
    The hospital has not been told of {counted(desk.unacknowledged.length, "patient")} on the way to it.
  </p>
{/if}
<div class="stack scrolls gaps"><Reconciliation {open} bind:closing /></div>
<div class="spread">
  {#each optionsOf(BULLETINS) as [bulletin, word] (bulletin)}
    {@const words = `the ${word.toLowerCase()}`}
    {@const sent = desk?.bulletins.filter(([one]) => one === bulletin).at(-1)}
    <button onclick={() => actions.act({ send_bulletin: { bulletin } })}>
      {sent ? `Sent ${words} ${time(sent[1])}` : `Send ${words}`}
    </button>
  {/each}
</div>
<button class="primary" onclick={async () => (await actions.act({ close_incident: {} })) && done()}>{closing}</button>

<style>
  .gaps {
    flex: none;
    max-height: 50vh;
  }
</style>
