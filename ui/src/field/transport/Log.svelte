<script lang="ts">
  import { ask } from "../../api/station";
  import TransportLog from "../../parts/destinations/TransportLog.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const transport = watched(() => ask("transport", { incident: live.incident }));
</script>

<Sheet title="Transport log">
  {#if transport.current}
    <TransportLog trips={transport.current.trips} open={place.openPatient}>
      {#snippet action({ unit, hospital, patients, call, departed_at: at })}
        {@const verb = hospital ? "Divert" : "Set hospital"}
        <button aria-label="Correct {unit}" onclick={() => place.open({ kind: "departure", patients, at })}>
          Correct
        </button>
        <button aria-label="{verb} {unit}" onclick={() => place.open({ kind: "divert", patients })}>{verb}</button>
        <button aria-label="Radio for {unit}" onclick={() => place.open({ kind: "call", words: call.words, call })}>
          Radio
        </button>
      {/snippet}
    </TransportLog>
  {/if}
</Sheet>
