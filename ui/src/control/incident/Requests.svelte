<!-- The queue, by unit. One click or Enter answers one unit, and only as it has been shown long enough to be read. -->
<script lang="ts">
  import type { Patient, PatientId } from "../../api/types";
  import Icon from "../../parts/Icon.svelte";
  import Chip from "../../parts/patients/Chip.svelte";
  import { joined, named, sentTo, warningsOf, whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { waited } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import { shortcut } from "../frame/keys.svelte";
  import { place } from "../frame/place.svelte";
  import { Listing, type Group } from "../lists/listing.svelte";
  import { asRead } from "../lists/read.svelte";
  import Table from "../lists/Table.svelte";
  import { urgencyOf } from "./columns";
  import { followed } from "./following.svelte";
  import { assignmentsTo, gistOf, withPatients, type Request } from "./requests";
  import ReviewAll from "./ReviewAll.svelte";

  const { open, send }: { open: (patient: PatientId) => void; send: (patients: Patient[]) => void } = $props();
  const incident = followed();
  const unitOf = ({ unit }: Request): string => unit ?? "No unit yet";
  const about = ({ remark, who }: Request): string =>
    joined([remark, ...warningsOf(who).map(([short]) => short), whoIs(who)]);
  const listing = new Listing<Request>({
    items: () => incident.queue && withPatients(incident.queue.requests),
    key: ({ patient }) => patient,
    group: ({ load }) => load,
    columns: [
      { head: "Unit", text: unitOf, width: "22%" },
      { head: "Wait", text: () => "", rank: ({ since }) => since ?? Infinity, width: "50px" },
      { head: "Tag", text: ({ who }) => who.label, rank: ({ who }) => urgencyOf(who), width: "76px" },
      { head: "Patient", text: about },
      { head: "Proposed", text: ({ hospital, lack }) => hospital ?? lack ?? "", width: "24%" },
    ],
    words: ({ who }) => who.tags.join(" "),
    filters: {
      Immediate: ({ who }) => who.category === "immediate",
      "In a unit": ({ unit }) => unit !== null,
      "No proposal": ({ hospital }) => hospital === null,
    },
  });
  // A row that has only just moved has not been read where it is.
  const seen: Map<string, string> = $derived(
    new Map(listing.rows.map(({ key, item }, place) => [key, `${place} ${gistOf(item)}`])),
  );
  const read = asRead(() => seen);
  let table: Table<Request> | undefined = $state();
  let reviewing: Request[] | null = $state.raw(null);
  const itemsOf = (group: Group<Request>): Request[] => group.map(({ item }) => item);
  const isRead = (group: Group<Request>): boolean => group.every(({ key }) => read.current?.get(key) === seen.get(key));
  const isProposed = (group: Group<Request>): boolean => group.every(({ item }) => item.hospital);
  const nameOf = (group: Group<Request>): string =>
    group[0].item.unit ?? named(group.map(({ item }) => item.who.label));
  const choose = (group: Group<Request>): void => send(group.map(({ item }) => item.who));
  const review = (): void => void (listing.wanted.length && (reviewing = listing.wanted));

  async function accept(group: Group<Request>): Promise<void> {
    if (!isProposed(group)) return choose(group);
    if (!isRead(group))
      return void (actions.problem = "Not sent. That request has only just come or changed. Read it again.");
    listing.choose(group);
    listing.step(1);
    const onFailed = ({ message }: Error): void =>
      void (actions.problem = `${nameOf(group)} to ${group[0].item.hospital}. ${message}`);
    await actions.act({ assign_each: { assignments: assignmentsTo(itemsOf(group)) } }, { onFailed });
  }

  function outcomeOf({ patient }: Request): string {
    const now = live.byId.get(patient);
    if (now?.awaiting_answer && listing.all?.some((one) => one.patient === patient)) return "Filtered out";
    const hospital = now && sentTo(now);
    return hospital ? `Given ${hospital}` : now?.awaiting_answer ? "Answered" : "No longer asked";
  }

  place.offer("list", () => table?.focus());
  shortcut("v", "Review all the requests that are listed", review);
  shortcut("c", "On a request: choose another hospital");
  shortcut("o", "On a request: open its first patient");
</script>

<section class="pane" aria-label="Requests">
  <Table
    bind:this={table}
    {listing}
    label="Requests by unit"
    empty="No request is waiting."
    isUrgent={({ who }) => who.category === "immediate"}
    keys={{ Enter: accept, c: choose, o: ([{ item }]) => open(item.patient) }}
  >
    {#snippet row(one, group)}
      {@const { item, isGone } = one}
      {#if one === group[0]}
        <th scope="rowgroup" rowspan={group.length} class="one-line" class:alone={!item.unit} title={unitOf(item)}>
          {isGone ? item.unit : unitOf(item)}
        </th>
        <td rowspan={group.length} class="first">{isGone || item.since === null ? "" : waited(item.since)}</td>
      {/if}
      <td>
        <button class="plain" tabindex="-1" aria-label="Open {item.who.label}" onclick={() => open(item.patient)}>
          <Chip patient={item.who} />
        </button>
      </td>
      <td class="one-line" title={about(item)}>
        {#each [item.remark, ...warningsOf(item.who).map(([short]) => short)].filter(Boolean) as flag (flag)}
          <mark class="attention">{flag}</mark>
        {/each}{whoIs(item.who)}
      </td>
      {#if isGone}
        <td class="one-line">{outcomeOf(item)}</td>
      {:else if one === group[0]}
        <td rowspan={group.length} class="answer">
          <div>
            {#if isProposed(group)}
              <button
                class="send one-line"
                tabindex="-1"
                title={item.reason}
                aria-label="Send {nameOf(group)} to {item.hospital}"
                disabled={!isRead(group)}
                onclick={() => accept(group)}
              >
                To {item.hospital}
              </button>
            {:else}
              <mark class="attention one-line" title={item.reason}>
                {group.find(({ item }) => item.lack)?.item.lack}
              </mark>
            {/if}
            <button
              class="on-screen"
              tabindex="-1"
              aria-label="Choose a hospital for {nameOf(group)}"
              title="Choose a hospital"
              onclick={() => choose(group)}
            >
              <Icon name="choose" size={16} />
            </button>
          </div>
        </td>
      {/if}
    {/snippet}
  </Table>
  {#if incident.queue?.shortage}
    <div class="bar attention short" role="note" aria-label="Room has run out">
      <p class="grows"><b>{incident.queue.shortage}</b> {incident.queue.ways_out.join(". ")}.</p>
      <button class="on-screen" onclick={() => (place.tab = "HICS 214 log")}>Log who was told</button>
    </div>
  {/if}
  <div class="bar foot on-screen">
    <p class="grows" aria-label="Reason" role="note">
      {#if listing.current && !listing.current[0].isGone}
        <b>{nameOf(listing.current)}:</b>
        {listing.current[0].item.reason}. <kbd>Enter</kbd>
        {isProposed(listing.current) ? "sends" : "chooses"}.
      {/if}
    </p>
    <button disabled={!listing.wanted.length} title="Key: V" onclick={review}>
      Review all {listing.wanted.length}…
    </button>
  </div>
</section>

{#if reviewing}<ReviewAll shown={reviewing} now={listing.all ?? []} close={() => (reviewing = null)} />{/if}

<style>
  th,
  .first {
    line-height: var(--line-height);
    vertical-align: top;
  }

  .first {
    padding-right: 0;
    white-space: nowrap;
  }

  .alone {
    font-weight: 400;
  }

  .answer {
    vertical-align: top;
  }

  .answer div {
    display: flex;
    align-items: center;
    gap: 2px;
    height: var(--line-height);
  }

  .answer button {
    flex: none;
    min-width: 24px;
    min-height: calc(var(--line-height) - 4px);
    padding: 0 3px;
    border-color: var(--line);
  }

  .answer :is(button.send, mark) {
    flex: 1 1 0;
  }

  .answer button.send:enabled {
    border-color: var(--ring);
    color: var(--ring);
  }

  .answer button.send:enabled:hover {
    color: var(--on-action);
    background: var(--action);
  }

  .short {
    padding: 3px 6px;
    border-radius: var(--radius);
  }

  .foot {
    min-height: 54px;
    border-top: 1px solid var(--line);
  }
</style>
