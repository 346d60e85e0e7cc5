<!-- What Loading and Transport share: the board, and beside it the units, the last departures and the trip. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Patient } from "../../api/types";
  import { live, watched } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import Board from "../board/Board.svelte";
  import type { Group } from "../board/places";
  import { aboard, departure, trip } from "./trip.svelte";
  import TripSide from "./TripSide.svelte";

  const { label, groups, note }: { label: string; groups: Group[]; note: (patient: Patient) => string } = $props();
  const transport = watched(() => ask("transport", { incident: live.incident }));

  /** Someone who is already in a unit brings it, and the others in it. */
  function onChosen({ id }: Patient): void {
    const unit = transport.current?.units.find(({ loaded }) => loaded.includes(id));
    if (unit && !departure.value.unit) trip.chooseUnit(unit, undefined);
  }
</script>

<div class="area">
  <Board
    {label}
    {groups}
    {note}
    selection={aboard}
    empty="Nobody on scene is waiting for transport."
    finds="Find a patient for this trip"
    {onChosen}
    takeNew={trip.addUnheardOf}
  />
  <TripSide transport={transport.current} isBrief={size.isCramped} />
</div>

<style>
  .area {
    display: grid;
    grid-template: "board side" minmax(0, 1fr) / 1fr 400px;
    gap: var(--gap);
  }

  @media (orientation: portrait), (max-width: 600px), (max-height: 700px) {
    .area {
      grid-template: "board" minmax(0, 1fr) "side" auto / 1fr;
    }
  }
</style>
