<!-- The board of MEDCOMM, Loading and Transport, on which several patients can be chosen by a tap, a scan or Find. -->
<script lang="ts">
  import { tick } from "svelte";
  import type { Patient } from "../../api/types";
  import type { Selection } from "../../state/selection.svelte";
  import { takePatients, type BoardAtWork } from "../scan/scans.svelte";
  import { Filter } from "./filter.svelte";
  import Filters from "./Filters.svelte";
  import { isUrgent, urgentFirst, type Group } from "./places";
  import Tiles from "./Tiles.svelte";

  interface Props extends Omit<BoardAtWork, "take"> {
    label: string;
    groups: Group[];
    empty: string;
    selection: Selection;
    /** Called when a patient has been added to the selection. */
    onChosen?: (patient: Patient) => void;
    note: (patient: Patient) => string;
  }

  const { label, groups, empty, selection, note, onChosen, ...atWork }: Props = $props();
  const everyone: Patient[] = $derived(groups.flatMap(({ patients }) => patients));
  const filter = new Filter(
    {
      immediate: isUrgent,
      delayed: ({ category }) => category === "delayed",
      minor: ({ category }) => category === "minor",
      Ready: ({ ready }) => ready,
    },
    () => everyone,
  );
  const shown: Group[] = $derived(
    filter.isCrowded
      ? urgentFirst(groups.map((group) => ({ ...group, patients: filter.passing(group.patients) })))
      : groups,
  );
  let tiles: Tiles | undefined = $state();

  function take(patient: Patient): boolean {
    if (!everyone.includes(patient)) return false;
    selection.add([patient.id]);
    onChosen?.(patient);
    filter.letThrough(patient);
    void tick().then(() => tiles?.reveal(patient.id));
    return true;
  }

  function choose(patient: Patient): void {
    selection.toggle(patient.id);
    if (selection.has(patient.id)) onChosen?.(patient);
  }

  takePatients(() => ({ ...atWork, take }));
</script>

<section class="stack board">
  <Filters {filter} />
  {#key filter.chosen}
    <Tiles
      bind:this={tiles}
      {label}
      groups={shown}
      empty={filter.chosen ? "Nobody here. Tap All." : empty}
      {note}
      isChosen={(id) => selection.has(id)}
      {choose}
    />
  {/key}
</section>

<style>
  section {
    grid-area: board;
    gap: 2px;
  }

  @media (min-width: 601px) {
    section {
      padding: 4px 0 2px 4px;
      border: 1px solid var(--line);
      border-radius: var(--radius);
      background: var(--card);
    }

    section > :global(.spread) {
      padding-right: 4px;
    }
  }
</style>
