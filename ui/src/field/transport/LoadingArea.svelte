<!-- What Loading and Transport share: the board, and beside it the units, the last departures and the trip. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Patient } from "../../api/types";
  import { live, watched } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import Board from "../board/Board.svelte";
  import type { Group } from "../board/places";
  import { aboard, trip } from "./trip.svelte";
  import TripSide from "./TripSide.svelte";

  const { label, groups, note }: { label: string; groups: Group[]; note: (patient: Patient) => string } = $props();
  const transport = watched(() => ask("transport", { incident: live.incident }));
</script>

<div class="area">
  <Board
    {label}
    {groups}
    {note}
    selection={aboard}
    empty="Nobody on scene is waiting for transport."
    finds="Find a patient for this trip"
    takeNew={trip.addUnheardOf}
  />
  <TripSide transport={transport.current} isBrief={size.isPhone} />
</div>

<style>
  .area {
    display: grid;
    grid-template: "board side" minmax(0, 1fr) / 1fr 400px;
    gap: var(--gap);
  }

  @media (orientation: portrait), (max-width: 600px) {
    .area {
      grid-template: "board" minmax(0, 1fr) "side" auto / 1fr;
    }
  }
</style>
