<!-- Each hospital's room left, and how old that figure is. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { HospitalRoom } from "../../api/types";
  import { joined, LIVING, servicesOf, signed, WORD } from "../../parts/words";
  import { elapsed } from "../../state/clock.svelte";
  import { stilled } from "../board/stillness.svelte";

  interface Props {
    hospitals: HospitalRoom[];
    chosen?: string | null;
    proposed?: string | null;
    choose: (name: string) => void;
  }

  const { hospitals, chosen, proposed, choose }: Props = $props();
  const distance = ({ remaining, travel, is_closed }: HospitalRoom): number =>
    (is_closed ? 2e6 : remaining ? 0 : 1e6) + (travel.ground?.minutes ?? 1e5);
  /** Those with a report first, the nearest first. */
  const order = stilled(() =>
    [...hospitals].sort((one, other) => distance(one) - distance(other)).map(({ name }) => name),
  );
  const placeOf = ({ name }: HospitalRoom): number => order.current.indexOf(name) + 1 || hospitals.length + 1;
  const rooms: HospitalRoom[] = $derived([...hospitals].sort((one, other) => placeOf(one) - placeOf(other)));

  function ageOf({ reported_at, reported }: HospitalRoom): string {
    if (reported_at === null) return reported ? "From the plan" : "No report";
    return elapsed(reported_at) === "0 min" ? "Just now" : `${elapsed(reported_at)} old`;
  }

  function showChosen(list: HTMLElement): void {
    if (untrack(() => chosen)) list.querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: "nearest" });
  }
</script>

<div class="hospitals card">
  <p class="row" aria-hidden="true">
    <b>Room left</b>
    {#each LIVING as category (category)}<span class="painted shaped {category}"></span>{/each}
  </p>
  <div class="list" role="group" aria-label="Hospitals" {@attach showChosen}>
    {#each rooms as room (room.name)}
      {@const { name, remaining, travel } = room}
      <button
        class="row"
        aria-pressed={chosen === undefined ? undefined : name === chosen}
        onclick={() => choose(name)}
      >
        <b class="one-line">{name}</b>
        {#each LIVING as category (category)}
          {@const count = remaining?.[category]}
          <span
            role="img"
            aria-label="{count ?? '?'} {WORD[category]}"
            class:none={!count || count < 0}
            class:over={count && count < 0}
          >
            {count === undefined ? "?" : count < 0 ? signed(count) : count}
          </span>
        {/each}
        <small class="one-line">
          {#if name === proposed}<strong>Proposed ·</strong>{/if}
          {joined([
            ageOf(room),
            servicesOf({ ...room, helipad: false }),
            travel.ground && `${travel.ground.minutes} min away`,
            room.helipad && "Helipad",
          ])}
        </small>
      </button>
    {/each}
  </div>
</div>

<style>
  .hospitals {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-height: 150px;
    padding: 4px 0 2px 4px;
  }

  .list {
    flex: 1 1 0;
    overflow-y: scroll;
    contain: strict;
  }

  .row {
    display: grid;
    grid-template-columns: 1fr repeat(3, 38px);
    align-content: center;
    align-items: baseline;
    gap: 0 2px;
    padding: 0 2px 0 6px;
    text-align: left;
  }

  p.row {
    align-items: center;
    padding: 0 10px 3px 6px;
    font-size: var(--small);
  }

  p span {
    padding-left: 0.2em;
    border-radius: 5px;
  }

  button {
    width: 100%;
    height: var(--touch);
    border-width: 1px 0 0;
    border-color: var(--line);
    border-radius: 0;
  }

  button[aria-pressed="true"] {
    border-radius: 8px;
  }

  span {
    text-align: center;
  }

  button span {
    font-size: 20px;
    font-weight: 750;
  }

  button .none {
    color: var(--soft);
    font-weight: 400;
  }

  button .over,
  strong {
    color: var(--attention);
    font-weight: 750;
  }

  small {
    grid-column: 1 / -1;
    font-weight: 400;
  }
</style>
