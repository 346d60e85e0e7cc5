<!-- The transport log, a line for each patient, by trip. -->
<script lang="ts">
  import type { Destination, Patient, PatientId, Trip } from "../../api/types";
  import Chip from "../../parts/patients/Chip.svelte";
  import { joined, whoIs } from "../../parts/words";
  import { time } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import { shortcut } from "../frame/keys.svelte";
  import { place } from "../frame/place.svelte";
  import { Listing, type Group } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";
  import { followed } from "./following.svelte";

  interface Aboard {
    trip: Trip;
    who: Patient;
  }

  const { open, send }: { open: (patient: PatientId) => void; send: (patients: Patient[]) => void } = $props();
  const incident = followed();
  const tripOf = ({ trip }: Aboard): string => `${trip.unit} ${trip.departed_at} ${trip.hospital}`;
  const legOf = ({ trip, who }: Aboard): Patient | Destination | undefined =>
    [who, ...who.earlier_trips].find((leg) => leg.departed_at === trip.departed_at);
  const isOnTheWay = (one: Aboard): boolean => legOf(one)?.stage === "departed";

  function stateOf(one: Aboard): string {
    const { arrived_at = null, expected_at = null } = legOf(one) ?? {};
    const words =
      arrived_at !== null
        ? `Arrived ${time(arrived_at)}`
        : expected_at !== null
          ? `ETA ${time(expected_at)}`
          : "No ETA";
    return joined([words, one.trip.mode === "air" && "by air", one.trip.diverted && "diverted"]);
  }

  const listing = new Listing<Aboard>({
    items: () =>
      incident.trips &&
      [...incident.trips]
        .reverse()
        .sort((one, other) => other.departed_at - one.departed_at)
        .flatMap((trip) => live.some(trip.patients).map((who) => ({ trip, who }))),
    // A unit that is diverted keeps its row.
    key: ({ trip, who }) => `${trip.unit} ${trip.departed_at} ${who.id}`,
    group: tripOf,
    columns: [
      { head: "Left", text: ({ trip }) => time(trip.departed_at), rank: ({ trip }) => trip.departed_at, width: "56px" },
      { head: "Unit", text: ({ trip }) => trip.unit, width: "15%" },
      { head: "Hospital", text: ({ trip }) => trip.hospital ?? "No destination yet", width: "15%" },
      { head: "Tag", text: ({ who }) => who.label, width: "92px" },
      { head: "Patient", text: ({ who }) => whoIs(who) },
      { head: "Arrival", text: stateOf, width: "24%" },
    ],
    filters: { "On the way": isOnTheWay, "No destination": ({ trip }) => !trip.hospital },
  });
  let table: Table<Aboard> | undefined = $state();
  const movable = (group: Group<Aboard>): Patient[] =>
    group.flatMap(({ item, isGone }) => (!isGone && isOnTheWay(item) ? item.who : []));
  const turn = (group: Group<Aboard>): void => void (movable(group).length && send(movable(group)));

  place.offer("list", () => table?.focus());
  shortcut("c", "On a trip: divert the unit");
</script>

<Table
  bind:this={table}
  {listing}
  label="Transport log"
  empty="No unit has departed yet."
  open={({ who }) => open(who.id)}
  keys={{ c: turn }}
>
  {#snippet tools()}<button onclick={() => print()}>Print</button>{/snippet}
  {#snippet row(one, group)}
    {@const { trip, who } = one.item}
    {#if one === group[0]}
      <td rowspan={group.length}>{time(trip.departed_at)}</td>
      <th scope="rowgroup" rowspan={group.length} class="one-line">{trip.unit}</th>
      <td rowspan={group.length} class="one-line">{trip.hospital ?? "No destination yet"}</td>
    {/if}
    <td><Chip patient={who} /></td>
    <td class="one-line">{whoIs(who)}</td>
    <td>
      <div class="bar">
        <span class="grows one-line">{stateOf(one.item)}</span>
        {#if one === group[0] && movable(group).length}
          <button class="plain on-screen" tabindex="-1" aria-label="Divert {trip.unit}" onclick={() => turn(group)}>
            <u>Divert…</u>
          </button>
        {/if}
      </div>
    </td>
  {/snippet}
</Table>

<style>
  [rowspan] {
    line-height: var(--line-height);
    vertical-align: top;
  }
</style>
