<script lang="ts">
  import { ask } from "../../api/station";
  import type { Mode, Unit } from "../../api/types";
  import { MODES as MODE_WORDS, UNITS_TO_REQUEST } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Choices from "../../parts/controls/Choices.svelte";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import Panes from "../Panes.svelte";
  import { place } from "../place.svelte";
  import Postings from "../scene/Postings.svelte";
  import Requests from "../supply/Requests.svelte";

  const MODES: [Mode | null, string][] = [[null, "All"], ...optionsOf(MODE_WORDS)];
  const [ground, air, both] = (["ground_ambulance", "air_ambulance", "staging"] as const).map((one) =>
    place.positions.includes(one),
  );
  let only: Mode | null = $state(both || ground === air ? null : air ? "air" : "ground");
  let pane: number = $state(0);

  const transport = watched(() => ask("transport", { incident: live.incident }));
  const post = watched(() => ask("command_post", { incident: live.incident }));
  const units: Unit[] = $derived(transport.current?.units.filter(({ mode }) => !only || mode === only) ?? []);
  const staged: number = $derived(units.filter(({ state }) => state === "staged").length);

  function timesOf({ visits, state, since }: Unit): string {
    const stays = visits.map(
      ({ time_in, time_out }) => `In ${time(time_in)}${time_out === null ? "" : `, out ${time(time_out)}`}`,
    );
    return (
      [...stays, state === "departed" && `departed ${time(since)}`].filter(Boolean).join(" · ") || "Not through staging"
    );
  }
</script>

<div class="halves">
  <Panes names={[`Units · ${staged} staged`, "Helispots, requests"]} bind:shown={pane} />
  <section class="stack" class:not-on-phone={pane !== 0} aria-label="Units">
    <h2 class="not-on-phone">Units · {staged} in staging</h2>
    <Choices label="Show" options={MODES} chosen={only} choose={(mode) => (only = mode)} />
    <ul class="stack scrolls grows" aria-label="Staging log">
      {#each units as unit (unit.name)}
        {@const { name, agency, kind, mode, state } = unit}
        <li class="card line">
          <p class="grows">
            <b>{name}</b> <small>{[kind, mode === "air" && "air", agency].filter(Boolean).join(" · ")}</small><br />
            <small>{timesOf(unit)}</small>
          </p>
          {#if state === "staged"}
            <button
              class="primary"
              aria-label="{name} Send up"
              onclick={() => actions.act({ leave_staging: { unit: name } })}
            >
              Send up
            </button>
          {:else}
            <button aria-label="{name} Back in" onclick={() => actions.act({ stage_unit: { unit: name } })}>
              Back in
            </button>
          {/if}
        </li>
      {:else}
        <li class="soft">No unit has arrived yet.</li>
      {/each}
    </ul>
    <button class="main" onclick={() => place.open({ kind: "unit" })}>A unit has arrived</button>
  </section>
  <section class="stack scrolls" class:not-on-phone={pane !== 1} aria-label="Helispots and requests">
    <h2>Helispots</h2>
    <Postings postings={post.current?.postings ?? []} kind="helispot" adding="Add a helispot" />
    <h2>More units</h2>
    <Requests kind="units" usual={UNITS_TO_REQUEST} requests={post.current?.requests ?? []} />
  </section>
</div>

<style>
  li button {
    width: 110px;
    padding: 0;
  }
</style>
