<script lang="ts">
  import { ask } from "../../api/station";
  import type { IncidentsHere, Summary } from "../../api/types";
  import { INCIDENT_STATES } from "../../api/words";
  import { actions } from "../../state/actions.svelte";
  import { dayAndTime } from "../../state/clock.svelte";
  import { live, watched, type Watched } from "../../state/live.svelte";
  import { inHand } from "../down/kept";
  import type { Entered, Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { place } from "../frame/place.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";
  import { INCIDENT_COLUMNS } from "./columns";
  import { PARTICULARS, particularsIn } from "./particulars";

  const LATEST = 100;
  const EVERY = 1_000_000;

  const held = inHand();
  const plans = watched(() => ask("plans", {}));
  let isWhole: boolean = $state(false);
  const fields: Field[] = $derived([
    {
      name: "plan",
      label: "Plan",
      required: true,
      options: plans.current?.map(({ id, name }) => [id, name]),
      value: held.fallback?.plan,
    },
    ...PARTICULARS,
    { name: "pre_alert", label: "Pre-alert", kind: "check" },
    { name: "drill", label: "Drill", kind: "check" },
  ]);

  const listing = new Listing<Summary>({
    items: () => all.current?.shown ?? null,
    key: ({ id }) => id,
    columns: [
      ...INCIDENT_COLUMNS,
      {
        head: "Began",
        text: ({ opened_at }) => dayAndTime(opened_at),
        rank: ({ opened_at }) => opened_at ?? 0,
        width: "170px",
      },
      { head: "State", text: ({ status }) => INCIDENT_STATES[status], width: "80px" },
    ],
    words: ({ particulars }) => particulars.location ?? "",
    filters: {
      Open: ({ status }) => status === "open",
      Closed: ({ status }) => status === "closed",
      "No drills": ({ drill }) => !drill,
    },
  });
  /** Years of them are fetched again at every change, so they come only for someone who is looking through them. */
  const most: number = $derived(isWhole || listing.search || listing.sort ? EVERY : LATEST);
  const all: Watched<IncidentsHere> = watched(() => ask("find_incidents", { text: "", most }));
  const show = ({ id }: Summary): void => void place.showIncident(id);

  async function open(entered: Entered): Promise<unknown> {
    const { name, ...about } = particularsIn(entered);
    const opening = {
      ...about,
      plan: entered.text("plan") ?? "",
      drill: entered.checked("drill"),
      pre_alert: entered.checked("pre_alert"),
    };
    const receipt = await actions.act({ open_incident: opening }, { incident: name });
    if (receipt?.incident) await place.showIncident(receipt.incident);
    return receipt;
  }
</script>

{#snippet name(one: Summary)}
  <button class="plain one-line" tabindex="-1" onclick={() => show(one)}>
    <b>{one.drill ? "DRILL · " : ""}{one.incident}</b>
  </button>
{/snippet}

<h1>{live.board?.open.length ? "Incidents" : "No incident is open"}</h1>
<section class="card stack" aria-label="Open an incident">
  <p>
    One that a tablet starts appears here by itself. Open one by hand for a pre-alert, or for a scene with only a radio.
    Give it the scene's own name, and the two will join.
  </p>
  {#if plans.current && held.fallback}<Form label="New incident" {fields} button="Open it" submit={open} />{/if}
</section>
<section class="pane fills">
  <Table {listing} label="Incidents" empty="None yet." open={show} cells={{ Incident: name }} />
  {#if all.current?.more}
    <button onclick={() => (isWhole = true)}>Show {all.current.more} older</button>
  {/if}
</section>
