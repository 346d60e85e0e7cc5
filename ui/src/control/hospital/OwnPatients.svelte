<!-- One list: those on the way, by unit and in order of ETA; those who have not left; and those who are here. -->
<script lang="ts">
  import { OUTCOMES } from "../../api/words";
  import Chip from "../../parts/patients/Chip.svelte";
  import { joined, named, whoIs, WORD } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { dueIn, time } from "../../state/clock.svelte";
  import { size } from "../../state/size.svelte";
  import { shortcut } from "../frame/keys.svelte";
  import { place } from "../frame/place.svelte";
  import { urgencyOf } from "../incident/columns";
  import { Listing, type Group } from "../lists/listing.svelte";
  import { asRead } from "../lists/read.svelte";
  import Table from "../lists/Table.svelte";
  import { door } from "./door.svelte";
  import { followed, nameOf } from "./following.svelte";
  import { categoryOf, flagsOf, foundHere, hasEnded, isHere, keyOf, vitalsOf, whenOf, type Own } from "./own";
  import OwnPatient from "./OwnPatient.svelte";

  const own = followed();
  /** Those who are here are each dealt with alone, and so are those with no unit yet. */
  const loadOf = (one: Own): string => (isHere(one) || !one.unit ? keyOf(one) : one.load);
  const etaOf = (one: Own): string => {
    if (isHere(one)) return hasEnded(one) ? OUTCOMES[one.who.outcome ?? "discharged"] : "Here";
    if (one.stage !== "departed") return "Not left";
    return one.expected_at === null ? "No ETA" : dueIn(one.expected_at);
  };
  const placeOf = (one: Own): string => (isHere(one) ? whenOf(one) : (one.unit ?? whenOf(one)));
  const listing = new Listing<Own>({
    items: () => own.patients,
    // An arrival leaves its place on the way, and takes another among those who are here.
    key: (one) => `${keyOf(one)} ${isHere(one)}`,
    group: loadOf,
    isNews: (one) => !isHere(one),
    columns: [
      { head: "ETA", text: etaOf, rank: ({ expected_at }) => expected_at ?? Infinity, width: "102px" },
      { head: "Unit", text: placeOf, width: "15%" },
      {
        head: "Tag",
        text: ({ who }) => who.label,
        rank: (one) => urgencyOf({ ...one.who, category: categoryOf(one) }),
        width: "80px",
      },
      { head: "Patient", text: ({ who }) => joined([who.name, whoIs(who)]), width: "22%" },
      {
        head: "Vitals and warnings",
        text: (one) => joined([...flagsOf(one), vitalsOf(one), isHere(one) && foundHere(one)]),
      },
      { head: "Do", text: () => "", rank: (one) => +isHere(one), width: "116px" },
    ],
    words: ({ who, of }) => [...who.tags, WORD[who.category], of.name].join(" "),
    filters: {
      Coming: (one) => !isHere(one),
      Here: (one) => isHere(one) && !hasEnded(one),
      Immediate: (one) => categoryOf(one) === "immediate",
    },
  });
  // A row that has only just moved has not been read where it is.
  const seen: Map<string, string> = $derived(
    new Map(listing.rows.map(({ key, item }, place) => [key, `${place} ${loadOf(item)}`])),
  );
  const read = asRead(() => seen);
  const isRead = (group: Group<Own>): boolean => group.every(({ key }) => read.current?.get(key) === seen.get(key));
  const isHeld = (one: Own): boolean => !isHere(one) && door.holds(one.who);
  const labelsOf = (group: Group<Own>): string => named(group.map(({ item }) => item.who.label));
  const isMixed: boolean = $derived((own.view?.incidents.length ?? 0) > 1);
  let table: Table<Own> | undefined = $state();
  let opened: string | null = $state(null);
  const open = (one: Own): void => void (opened = keyOf(one));
  const patient: Own | undefined = $derived(own.patients?.find((one) => keyOf(one) === opened));

  function arrive(group: Group<Own>): void {
    const [{ item }, tags] = [group[0], group.map(({ item }) => item.patient)];
    if (item.stage !== "departed") return open(item);
    if (!isRead(group))
      return void (actions.problem = "Not saved. That unit's list has only just changed. Read it again.");
    void door.log(
      `${item.unit} (${labelsOf(group)})`,
      { receive_each: { hospital: own.hospital, tags } },
      item.incident,
    );
  }

  function outcomeOf(one: Own): string {
    const now = own.patients?.find((other) => keyOf(other) === keyOf(one));
    return !now ? (isHere(one) ? "Not here now" : "Not coming") : isHere(now) ? whenOf(now) : "Coming";
  }

  place.offer("list", () => table?.focus());
  shortcut("/", "Search the list", () => table?.search());
  shortcut("r", "Go to the list. Enter logs a unit's arrival", () => table?.focus());
  shortcut("o", "On a unit: open its first patient");
</script>

<Table
  bind:this={table}
  {listing}
  label="Your patients"
  empty="Nobody has been sent to you."
  isUrgent={(one) => !isHere(one) && one.who.category === "immediate"}
  {open}
  keys={{ Enter: arrive, o: ([{ item }]) => open(item) }}
  isCards={size.isNarrow}
>
  {#snippet tools()}{#if !size.isNarrow}<button onclick={() => print()}>Print</button>{/if}{/snippet}
  {#snippet row(one, group)}
    {@const { item, isGone } = one}
    {#if one === group[0]}
      <td rowspan={group.length} class="eta" title={whenOf(item)}>
        <b>{isGone ? "" : etaOf(item)}</b>
        {#if item.stage === "departed" && !isGone}
          <small>
            {item.expected_at === null
              ? `left ${time(item.departed_at)}`
              : `${item.is_estimate ? "est. " : ""}${time(item.expected_at)}`}
          </small>
        {/if}
      </td>
      <th scope="rowgroup" rowspan={group.length} class="unit">
        <span class="one-line" class:plainly={isHere(item) || !item.unit}>{isGone ? item.unit : placeOf(item)}</span>
        <small class="one-line">
          {joined([
            item.stage === "departed" && item.from && `from ${item.from}`,
            (isMixed || item.of.drill) && nameOf(item.of),
          ])}
        </small>
      </th>
    {/if}
    <td class="tag">
      <button class="plain" tabindex="-1" aria-label="Open {item.who.label}" onclick={() => open(item)}>
        <Chip patient={{ label: item.who.label, category: categoryOf(item) }} />
      </button>
    </td>
    <td class="who">{joined([whoIs(item.who), item.who.name])}</td>
    <td class="signs">
      {#if isHeld(item)}<mark class="attention">
          Arrived, not saved yet
        </mark>{/if}{#each flagsOf(item) as flag (flag)}<mark class="attention">{flag}</mark>{/each}{isHere(item) &&
      foundHere(item)
        ? foundHere(item)
        : vitalsOf(item)}
    </td>
    {#if one === group[0]}
      <td rowspan={group.length} class="do">
        {#if isGone}
          {outcomeOf(item)}
        {:else if item.stage === "departed" && !group.every(({ item }) => isHeld(item))}
          {@const words = group.length > 1 ? `All ${group.length} arrived` : "Arrived"}
          <button
            class="primary on-screen"
            tabindex="-1"
            aria-label="{words}: {item.unit}, with {labelsOf(group)}"
            disabled={!isRead(group)}
            onclick={() => arrive(group)}
          >
            {words}
          </button>
        {:else if isHere(item)}
          <button class="on-screen" tabindex="-1" aria-label="Update {item.who.label}" onclick={() => open(item)}>
            Update…
          </button>
        {/if}
      </td>
    {/if}
  {/snippet}
</Table>

{#if patient}<OwnPatient one={patient} close={() => (opened = null)} />{/if}

<style>
  td,
  th {
    --line-height: 38px;
  }

  .eta b {
    font-size: 16px;
  }

  .eta small,
  .unit > * {
    display: block;
  }

  small,
  .plainly {
    font-weight: 400;
  }

  .who,
  .signs {
    overflow-wrap: break-word;
  }

  .do button {
    width: 100%;
    padding: 0;
  }

  /* Each unit is a card: its time, name and button, and then its patients. */
  @media screen and (max-width: 900px) {
    td,
    th {
      --line-height: auto;
      align-content: center;
    }

    .eta {
      grid-area: 1 / 1;
    }

    .unit {
      grid-area: 1 / 2;
    }

    .do {
      grid-area: 1 / 3;
    }

    .tag {
      grid-column: 1;
    }

    .who {
      grid-column: 2 / 4;
    }

    .signs {
      grid-column: 2 / 4;
    }
  }
</style>
