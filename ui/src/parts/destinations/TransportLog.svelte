<!-- The same log on the tablet and at the Control Facility, the latest trip first. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { PatientId, Trip } from "../../api/types";
  import { MODES } from "../../api/words";
  import { time } from "../../state/clock.svelte";
  import PatientButtons from "../patients/PatientButtons.svelte";

  const { trips, open, action }: { trips: Trip[]; open: (patient: PatientId) => void; action?: Snippet<[Trip]> } =
    $props();
  const PAGE = 40;
  let shown: number = $state(PAGE);

  function marksOf({ mode, eta_minutes, diverted, call }: Trip): string {
    const marks = [
      MODES[mode],
      diverted && "changed on the way",
      eta_minutes !== null && `ETA ${eta_minutes} min`,
      call.advised_at !== null && `Control advised ${time(call.advised_at)}`,
    ];
    return marks.filter(Boolean).join(" · ");
  }
</script>

<ol class="stack" aria-label="Transport log">
  {#each trips
    .slice(-shown)
    .reverse() as trip (`${trip.patients[0]} ${trip.unit} ${trip.departed_at} ${trip.hospital}`)}
    <li class="card wrap">
      <div class="wrap trip">
        <p>
          <b>{time(trip.departed_at)} · {trip.unit}</b> to <b>{trip.hospital ?? "no destination yet"}</b><br />
          <small>{marksOf(trip)}</small>
        </p>
        <PatientButtons ids={trip.patients} {open} />
      </div>
      {@render action?.(trip)}
    </li>
  {/each}
</ol>
{#if trips.length === 0}<p class="soft">No unit has departed yet.</p>{/if}
{#if trips.length > shown}<button onclick={() => (shown += PAGE)}>Show earlier trips</button>{/if}

<style>
  ol {
    gap: 6px;
  }

  li,
  .trip {
    align-items: center;
    gap: 6px;
  }

  li {
    padding: 6px 6px 6px 12px;
  }

  .trip {
    flex: 1 1 320px;
  }

  p {
    flex: 1 1 230px;
  }
</style>
