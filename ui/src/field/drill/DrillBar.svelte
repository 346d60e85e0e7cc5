<!-- The patient in front of someone who is practicing with no printed cards. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import { live, watched } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import { place } from "../place.svelte";
  import { next } from "../triage/next-patient.svelte";

  const drill = watched(() => ask("drill", { incident: live.incident }));
  const isTriaging: boolean = $derived(place.screen === "triage" && place.panels.every(({ kind }) => kind === "guide"));
</script>

{#if isTriaging || drill.current?.score}
  <section aria-label="Drill">
    {#if drill.current?.score}
      <p><b>The drill is over.</b> {drill.current.score[0]}</p>
    {:else if drill.current?.next_card}
      {@const { tag, looks, signs } = drill.current.next_card}
      <p><b>{looks}</b> {signs}</p>
      <button class="primary" onclick={() => next.set({ tag, ribbon: false })}>Tag {tag}</button>
    {:else if drill.current}
      <p>Every patient is triaged. Watch the other screens, or take a position there.</p>
    {/if}
    {#if !size.isPhone || !drill.current?.next_card || drill.current.score}
      <button onclick={() => place.open({ kind: "drill" })}>{drill.current?.score ? "Score" : "This drill"}</button>
    {/if}
  </section>
{/if}

<style>
  section {
    display: flex;
    grid-area: drill;
    align-items: center;
    gap: var(--gap);
    min-height: 66px;
    padding: 4px var(--gap);
    border-bottom: 1px solid var(--edge);
    background: var(--card);
  }

  p {
    flex: 1 1 0;
  }

  /* Of one height for every card, so that the colors stay where they are. */
  @media (orientation: portrait) {
    section {
      min-height: 96px;
    }
  }

  @media (max-width: 600px) {
    section {
      min-height: 106px;
      font-size: var(--small);
    }

    button {
      width: 100px;
      padding: 0;
    }
  }
</style>
