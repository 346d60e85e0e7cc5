<!-- The units that are here, the longest waiting first. One that another tablet sends off keeps its place for now. -->
<script lang="ts">
  import type { Unit } from "../../api/types";
  import { MODES } from "../../api/words";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import { counted } from "../../parts/words";
  import { elapsed, time } from "../../state/clock.svelte";
  import { stillness } from "../board/stillness.svelte";
  import { place } from "../place.svelte";
  import { departure, trip } from "./trip.svelte";

  const { units, isBrief }: { units: Unit[] | null; isBrief: boolean } = $props();
  const IN_BRIEF = 2;
  const chosen: Unit | undefined = $derived(units?.find(({ name }) => name === departure.value.unit));
  /** Loading a unit does not send it to the back of the line. */
  const cameAt = ({ visits, since }: Unit): number => visits.at(-1)?.time_in ?? since;
  const here: Unit[] = $derived(
    (units ?? [])
      .filter((unit) => unit.state !== "departed" || unit === chosen)
      .sort((one, other) => cameAt(one) - cameAt(other)),
  );

  // The list comes a moment after the board does, so it is the first list of a new turn that may move.
  let laid = { turn: -1, from: null as Unit[] | null, names: [] as string[] };
  const names: string[] = $derived.by(() => {
    const isFree = laid.turn !== stillness.turn && laid.from !== units;
    const kept = isFree ? [] : laid.names;
    const names = [...kept, ...here.map(({ name }) => name).filter((name) => !kept.includes(name))];
    laid = { turn: isFree ? stillness.turn : laid.turn, from: units, names };
    return names;
  });
  const listed: Unit[] = $derived(names.flatMap((name) => units?.find((unit) => unit.name === name) ?? []));
  const shown: Unit[] = $derived.by(() => {
    if (!isBrief) return listed;
    const first = listed.slice(0, IN_BRIEF);
    return chosen && !first.includes(chosen) ? [...first.slice(0, -1), chosen] : first;
  });

  function stateOf({ mode, kind, state, since, loaded }: Unit): string {
    const words = loaded.length
      ? `${loaded.length} aboard`
      : state === "departed"
        ? `left ${time(since)}`
        : `here ${elapsed(since)}`;
    return `${mode === "air" ? MODES.air : (kind ?? MODES.ground)} · ${words}`;
  }
</script>

{#if !isBrief}<h2>Units here · {here.filter(({ state }) => state !== "departed").length}</h2>{/if}
<div class:brief={isBrief} role="group" aria-label="Units">
  {#if shown.length < IN_BRIEF || !isBrief}
    <IconButton icon="add" label="Add a unit" onclick={() => place.open({ kind: "unit" })} />
  {/if}
  {#each shown as unit (unit.name)}
    <button class="choice" aria-pressed={unit === chosen} onclick={() => trip.chooseUnit(unit, chosen)}>
      <b class="one-line">{unit.name}</b>
      <small class="one-line">{stateOf(unit)}</small>
    </button>
  {/each}
  {#if isBrief}
    <button class="rest" onclick={() => place.open({ kind: "trip" })}>
      {listed.length > IN_BRIEF ? `+${counted(listed.length - IN_BRIEF, "unit")}` : "Units"},<br />and log
    </button>
  {/if}
</div>

<style>
  div {
    display: grid;
    flex: 1 1 0;
    grid-auto-rows: var(--touch);
    grid-template-columns: 1fr 1fr;
    gap: 4px;
    min-height: calc(2 * var(--touch) + 4px);
    overflow-y: auto;
  }

  @media (max-width: 600px) {
    div:not(.brief) {
      flex: 1 0 auto;
    }
  }

  .brief {
    grid-template-columns: 1fr 1fr 78px;
    min-height: var(--touch);
    font-size: var(--small);
  }

  div > :global(button.iconed) {
    padding: 0;
  }

  button.choice {
    gap: 0;
    padding: 0 5px;
  }

  .rest {
    grid-column: 3;
    padding: 0;
  }
</style>
