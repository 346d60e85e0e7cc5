<script lang="ts">
  import type { Bulletin, ControlDesk, PatientId } from "../../api/types";
  import Reconciliation from "../../parts/Reconciliation.svelte";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";

  const { desk, open, done }: { desk: ControlDesk | null; open: (patient: PatientId) => void; done: () => void } =
    $props();
  const BULLETINS: [Bulletin, string][] = [
    ["summary", "the summary"],
    ["all_clear", "the all clear"],
  ];
  let closing: string = $state("");
</script>

<Reconciliation {open} bind:closing />
<div class="spread">
  {#each BULLETINS as [bulletin, words] (bulletin)}
    {@const sent = desk?.bulletins.filter(([one]) => one === bulletin).at(-1)}
    <button onclick={() => actions.act({ send_bulletin: { bulletin } })}>
      {sent ? `Sent ${words} ${time(sent[1])}` : `Send ${words}`}
    </button>
  {/each}
</div>
<button class="primary" onclick={async () => (await actions.act({ close_incident: {} })) && done()}>{closing}</button>
