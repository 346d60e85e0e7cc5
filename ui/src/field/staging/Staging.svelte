<script lang="ts">
  import { ask } from "../../api/station";
  import type { Mode, SentUnit, Unit } from "../../api/types";
  import { MODES as MODE_WORDS, UNITS_TO_REQUEST } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Choices from "../../parts/controls/Choices.svelte";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import SentUnits from "../../support/SentUnits.svelte";
  import { place } from "../place.svelte";
  import Postings from "../scene/Postings.svelte";
  import Requests from "../supply/Requests.svelte";

  const MODES: [Mode | null, string][] = [[null, "All"], ...optionsOf(MODE_WORDS)];
  const [ground, air, both] = (["ground_ambulance", "air_ambulance", "staging"] as const).map((one) =>
    place.positions.includes(one),
  );
  let only: Mode | null = $state(both || ground === air ? null : air ? "air" : "ground");

  const transport = watched(() => ask("transport", { incident: live.incident }));
  const post = watched(() => ask("command_post", { incident: live.incident }));
  const units: Unit[] = $derived(transport.current?.units.filter(({ mode }) => !only || mode === only) ?? []);
  const sent = watched(() => ask("sent_units", { incident: live.incident }));
  const coming: SentUnit[] = $derived(
    sent.current?.filter(({ progress, mode }) => progress === "on_the_way" && (!only || (mode ?? "ground") === only)) ??
      [],
  );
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
  <section class="stack" aria-label="Units">
    <h2>Units · {staged} in staging{coming.length ? `, ${coming.length} on the way` : ""}</h2>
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
      {#if coming.length}
        <li class="card coming">
          <SentUnits units={coming} empty="">
            {#snippet beside({ id, unit })}
              <button aria-label="{unit} Arrived" onclick={() => actions.act({ unit_arrived: { sent: id } })}>
                Arrived
              </button>
            {/snippet}
          </SentUnits>
        </li>
      {/if}
    </ul>
    <button class="main" onclick={() => place.open({ kind: "unit" })}>A unit has arrived</button>
  </section>
  <section class="stack scrolls" aria-label="Helispots and requests">
    <h2>Helispots</h2>
    <Postings postings={post.current?.postings ?? []} kind="helispot" adding="Add a helispot" />
    <h2>More units</h2>
    <Requests kind="units" usual={UNITS_TO_REQUEST} />
  </section>
</div>

<style>
  .halves {
    display: grid;
    grid-template: minmax(0, 1fr) / 1fr 1fr;
    gap: var(--gap) 16px;
  }

  /* One long page, with the next thing peeping out below the units. */
  @media (orientation: portrait) {
    .halves {
      grid-template: 86% max-content / 1fr;
      overflow-y: auto;
    }
  }

  .coming {
    padding: 1px 5px 1px 12px;
    border-style: dashed;
    border-color: var(--edge);
  }

  li button {
    width: 110px;
    padding: 0;
  }
</style>
