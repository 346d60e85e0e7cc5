<!-- Each hospital's room left, and whether it is looking, has seen the poll, and knows who is coming. -->
<script lang="ts">
  import type { HospitalContact, HospitalRoom, Scene } from "../../api/types";
  import Icon from "../../parts/Icon.svelte";
  import Shape from "../../parts/patients/Shape.svelte";
  import { joined, LIVING, reportOf, servicesOf, signed, TRAUMA_LEVELS, WORD } from "../../parts/words";
  import { countdown } from "../../state/clock.svelte";
  import { shortcut } from "../frame/keys.svelte";
  import { place } from "../frame/place.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";
  import { nearestFirst, ROOM_COLUMNS } from "./columns";
  import { followed } from "./following.svelte";
  import Poll from "./Poll.svelte";

  const { scene, open }: { scene: Scene; open: (hospital: string) => void } = $props();
  const incident = followed();
  const contactOf = ({ name }: HospitalRoom): HospitalContact | undefined =>
    incident.desk?.contacts.find((one) => one.name === name);

  /** Its words, and whether they need the desk. What is not known is not said. */
  function stateOf(room: HospitalRoom): [string, boolean] {
    const contact = contactOf(room);
    const untold = contact ? contact.untold.length + contact.withdrawn.length : 0;
    const poll = scene.status === "open" && contact?.poll;
    if (untold) return [`${untold} not told`, true];
    if (room.is_closed) return ["Closed", true];
    if (poll === "seen") return ["Poll seen", false];
    if (poll === "unseen") return [contact?.is_signed_in ? "Not seen" : "Phone it", true];
    if (room.status?.state === "advisory") return ["Advisory", true];
    if (contact && incident.figures?.told.includes(room.name)) return ["Told", false];
    return [room.reported_at !== null ? "" : room.reported ? "Preset" : "No report", false];
  }

  const listing = new Listing<HospitalRoom>({
    items: () => nearestFirst(scene.hospitals),
    key: ({ name }) => name,
    columns: [
      ...ROOM_COLUMNS,
      { head: "State", text: (room) => stateOf(room)[0], rank: (room) => -stateOf(room)[1], width: "94px" },
    ],
    words: (room) => `${room.full_name} ${servicesOf(room)}`,
    filters: { "To call": (room) => stateOf(room)[1] },
  });
  let table: Table<HospitalRoom> | undefined = $state();
  let isPolling: boolean = $state(false);
  const poll = $derived(scene.status === "open" ? incident.desk?.poll : null);
  const silent: string = $derived.by(() => {
    const namesOf = (is: (one: HospitalContact) => boolean): string =>
      (incident.desk?.contacts ?? []).flatMap((one) => (is(one) ? one.name : [])).join(", ");
    const each = {
      "Seen, not answered": namesOf(({ poll }) => poll === "seen"),
      "Not seen": namesOf(({ poll, is_signed_in }) => poll === "unseen" && is_signed_in),
      "Nobody signed in": namesOf(({ poll, is_signed_in }) => poll === "unseen" && !is_signed_in),
    };
    return Object.entries(each)
      .flatMap(([state, names]) => (names ? `${state}: ${names}.` : []))
      .join(" ");
  });

  place.offer("room", () => table?.focus());
  shortcut("p", "Poll for capacity", () => (isPolling = true));
</script>

{#snippet head(word: string)}
  {@const category = LIVING.find((tarp) => WORD[tarp] === word) ?? "minor"}
  <b class="painted {category} mark"><Shape {category} /></b>
{/snippet}

<section class="pane" aria-label="Hospitals">
  <Table
    bind:this={table}
    {listing}
    label="Room left"
    empty="This plan has no hospital."
    open={({ name }) => open(name)}
    heads={{ Immediate: head, Delayed: head, Minor: head }}
  >
    {#snippet tools()}
      <button aria-label="Poll for capacity" title="Key: P" onclick={() => (isPolling = true)}>Poll…</button>
    {/snippet}
    {#snippet row({ item: room })}
      {@const [state, isDue] = stateOf(room)}
      <th scope="row" title={joined([room.full_name, servicesOf(room), room.phone])}>
        <div class="name">
          <button class="plain one-line" tabindex="-1" aria-label="Open {room.name}" onclick={() => open(room.name)}>
            {room.name}
          </button>
          <small>{TRAUMA_LEVELS[room.trauma_level ?? 0]}</small>
          {#if contactOf(room)?.is_signed_in}<span role="img" aria-label="Signed in" class="present">
              <Icon name="person" size={14} />
            </span>{/if}
        </div>
      </th>
      <td class="soft">{room.travel.ground?.minutes ?? ""}</td>
      {#each LIVING as tarp (tarp)}
        {@const left = room.is_closed ? undefined : room.remaining?.[tarp]}
        <td class={tarp} title="{room.reported ? `Of ${room.reported[tarp]}, ` : ''}{reportOf(room)}">
          {#if left === undefined}
            <span class="soft">–</span>
          {:else if left < 0}
            <mark class="attention">{signed(left)}</mark>
          {:else}
            <span class="left" class:none={!left}>{left}</span>
            <span class="gauge">
              <i style:width="{(100 * left) / Math.max(room.reported?.[tarp] ?? 0, left, 1)}%"></i>
            </span>
          {/if}
        </td>
      {/each}
      <td class="one-line">
        {#if isDue}<mark class="attention">{state}</mark>{:else}<small>{state}</small>{/if}
      </td>
    {/snippet}
    {#snippet foot()}
      <tr aria-label="Left in all">
        <th scope="row" colspan="2">Left in all</th>
        {#each LIVING as tarp (tarp)}<td>{incident.figures?.room_left[tarp]}</td>{/each}
        <td></td>
      </tr>
    {/snippet}
  </Table>
  <div class="foot on-screen">
    {#if poll}
      <p role="timer" class="few-lines" style:--lines="3" title={silent}>
        {#if silent}<b>Poll: {countdown(poll.due_at)}.</b> {silent}{:else}Poll: all {poll.answered.length} answered{/if}
      </p>
    {/if}
    <p class="soft key">Click one to take its report. Signed in: <Icon name="person" size={14} /></p>
  </div>
</section>

{#if isPolling}<Poll {scene} close={() => (isPolling = false)} />{/if}

<style>
  .name {
    display: flex;
    align-items: center;
    gap: 3px;
  }

  .name small,
  .present {
    flex: none;
    font-weight: 400;
  }

  .mark {
    padding: 0 7px;
    border-radius: 4px;
  }

  .left {
    font-weight: 700;
  }

  .none {
    color: var(--soft);
    font-weight: 400;
  }

  .gauge,
  i {
    display: block;
    height: 4px;
    border-radius: 2px;
    background: var(--ground);
  }

  i {
    background: var(--category);
  }

  .foot {
    flex: none;
    padding-top: 3px;
    border-top: 1px solid var(--line);
  }

  .key :global(.icon) {
    display: inline-flex;
  }
</style>
