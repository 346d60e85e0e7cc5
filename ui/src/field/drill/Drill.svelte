<script lang="ts">
  import { ask } from "../../api/station";
  import { save } from "../../paper/saving";
  import Badge from "../../parts/patients/Badge.svelte";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { actions } from "../../state/actions.svelte";
  import { Attempt } from "../../state/attempt.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const drill = watched(() => ask("drill", { incident: live.incident }));
  const printing = new Attempt();

  function leave(): void {
    actions.forget();
    place.go("triage");
    void live.choose(null);
  }
</script>

<Sheet title="This drill">
  {#if drill.current}
    {@const { scenario, played, score } = drill.current}
    {#if score}
      <div class="wrap">
        <button class="grows" onclick={() => place.open({ kind: "review" })}>After-action review</button>
        <button class="grows primary" onclick={leave}>Leave the drill</button>
      </div>
      <ul class="stack" aria-label="Cards that were not right">
        {#each score[1] as { card, given, expected, reason } (card.tag)}
          <li class="card">
            <p><b>{card.tag}</b> {card.looks} {card.signs}</p>
            <p class="wrap">
              {#if given}Given <Badge category={given} />{:else}Not triaged.{/if}
              Should be <Badge category={expected} />
              {reason}
            </p>
          </li>
        {:else}
          <li class="card">Every card was triaged as the plan would have it.</li>
        {/each}
      </ul>
    {:else}
      <p class="card">{drill.current.briefing}</p>
      <p>Tarpline plays every position that nobody holds. Just now: {played.join(", ") || "none"}.</p>
      <button onclick={() => place.open({ kind: "positions" })}>Practice another position</button>
      <button onclick={() => printing.run(async () => save(await ask("drill_cards", { scenario })))}>
        Save the patient cards, to print
      </button>
      <Outcome of={printing} />
      <button class="primary" onclick={() => actions.act({ close_incident: {} })}>End the drill, and score it</button>
    {/if}
  {/if}
</Sheet>

<style>
  p.wrap {
    align-items: center;
  }

  .wrap > button {
    flex-basis: 200px;
  }
</style>
