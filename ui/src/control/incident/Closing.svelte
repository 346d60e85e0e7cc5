<script lang="ts">
  import type { Bulletin, PatientId, Scene } from "../../api/types";
  import { BULLETINS } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Reconciliation from "../../parts/Reconciliation.svelte";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import SendBulletin from "./SendBulletin.svelte";
  import { followed } from "./following.svelte";

  const { scene, open, done }: { scene: Scene; open: (patient: PatientId) => void; done: () => void } = $props();
  const incident = followed();
  let closing: string = $state("");
  let sending: Bulletin | null = $state(null);
  const owed: string[] = $derived(
    incident.desk?.contacts.flatMap(({ name, is_owed_all_clear }) => (is_owed_all_clear ? name : [])) ?? [],
  );
</script>

{#if incident.desk?.unacknowledged.length}
  <p class="card attention">
    Hospitals have not acknowledged {counted(incident.desk.unacknowledged.length, "patient")} bound for them.
  </p>
{/if}
<div class="stack scrolls gaps"><Reconciliation {open} bind:closing /></div>
<div class="spread">
  {#each optionsOf(BULLETINS) as [bulletin, word] (bulletin)}
    {@const words = `the ${word.toLowerCase()}`}
    {@const sent = incident.desk?.bulletins.filter(([one]) => one === bulletin).at(-1)}
    <button onclick={() => (sending = bulletin)}>{sent ? `Sent ${words} ${time(sent[1])}` : `Send ${words}…`}</button>
  {/each}
</div>
{#if owed.length}<p class="card attention">The all clear is not acknowledged by {owed.join(", ")}. Phone them.</p>{/if}
{#if scene.awaiting_answer}<p class="card attention">
    {counted(scene.awaiting_answer, "request")} for a destination not answered.
  </p>{/if}
<button onclick={async () => (await actions.act({ close_incident: {} })) && done()}>{closing}</button>

{#if sending}<SendBulletin {scene} bulletin={sending} close={() => (sending = null)} />{/if}

<style>
  .gaps {
    flex: none;
    max-height: 50vh;
  }
</style>
