<!-- The patient in front of someone who is practising with no printed cards. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import { next } from "../triage/next-patient.svelte";

  const drill = watched(() => ask("drill", { incident: live.incident }));
  const isTriaging: boolean = $derived(place.screen === "triage" && place.panels.every(({ kind }) => kind === "guide"));
</script>

<section aria-label="Drill">
  {#if drill.current?.next_card && isTriaging}
    {@const { tag, looks, signs } = drill.current.next_card}
    <p><b>{looks}</b> {signs}</p>
    <button class="primary" onclick={() => next.set({ tag, ribbon: false })}>Tag {tag}</button>
  {:else if drill.current?.score}
    <p><b>The drill is over.</b> {drill.current.score[0]}</p>
  {:else if drill.current}
    <p>{drill.current.briefing} {drill.current.cards_left ? "" : "Every card is triaged."}</p>
  {/if}
  <button onclick={() => place.open({ kind: "drill" })}>{drill.current?.score ? "Score" : "Drill"}</button>
</section>

<style>
  section {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    align-items: center;
    gap: 4px var(--gap);
    min-height: 68px;
    padding: 4px var(--gap);
    border-bottom: 2px solid var(--edge);
    background: var(--card);
  }

  p {
    flex: 1 1 300px;
  }
</style>
