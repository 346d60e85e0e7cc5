<!-- The status page: each station, when and how it was last heard, its clock, and what it has yet to deliver. -->
<script lang="ts">
  import type { IncidentId, StationStatus } from "../api/types";
  import { ago } from "../state/clock.svelte";
  import { stationsHeard } from "../state/stations.svelte";
  import { counted } from "./words";

  /** With an incident, only those at work in it, in brief. */
  const { incident = null }: { incident?: IncidentId | null } = $props();
  const heard = stationsHeard(() => incident);
  const stations: StationStatus[] | null = $derived(heard.current);

  function contact({ is_this_one, in_touch, heard_at, way }: StationStatus): string {
    if (is_this_one) return "This tablet";
    if (heard_at === null) return "Not heard yet";
    return in_touch ? `In touch, ${way}` : `Last heard ${ago(heard_at)}, ${way}`;
  }

  function clock(seconds: number | null): string {
    if (!seconds) return seconds === null ? "Clock not checked" : "Clock agrees";
    const minutes = Math.round(Math.abs(seconds) / 60);
    const [hours, days] = [Math.round(minutes / 60), Math.round(minutes / 1440)];
    const long = days > 730 ? counted(Math.floor(days / 365.25), "year") : counted(days, "day");
    const size = minutes < 120 ? `${minutes} min` : hours < 48 ? `${hours} h` : long;
    return `Clock ${size} ${seconds > 0 ? "ahead of" : "behind"} this one`;
  }

  function backlog({ is_this_one, waiting, waiting_here }: StationStatus): string {
    const count = Math.max(waiting ?? 0, waiting_here);
    if (count) return `${counted(count, "record")} not at Control`;
    if (waiting === null) return "Not known what is waiting";
    return is_this_one ? "All at Control" : "All at Control when heard";
  }
</script>

<ul class="stack" aria-label={incident ? "In touch" : "Stations"}>
  {#each stations ?? [] as station (station.station)}
    {#if incident}
      <li><b>{station.name}</b> <small>{contact(station)}</small></li>
    {:else}
      <li class="card">
        <p>
          <b>{station.name}</b>{station.revoked ? " · revoked" : ""}
          {#if station.guest_of}<br /><small>Guest in {station.guest_of}</small>{/if}
        </p>
        <p>{contact(station)}</p>
        <p>
          {#if !station.is_this_one}
            <span class:attention={!!station.clock_ahead_seconds}>{clock(station.clock_ahead_seconds)}</span>
          {/if}
        </p>
        <p class:waits={station.waiting || station.waiting_here}>{station.is_control ? "" : backlog(station)}</p>
      </li>
    {/if}
  {:else}
    {#if stations}<li class="soft">No tablet is enrolled yet.</li>{/if}
  {/each}
</ul>

<style>
  .card {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(270px, 100%), 1fr));
    align-items: center;
    gap: 0 14px;
    overflow-wrap: anywhere;
  }

  .attention {
    padding: 1px 6px;
    border-radius: 5px;
    box-decoration-break: clone;
  }

  .waits {
    font-weight: 700;
  }
</style>
