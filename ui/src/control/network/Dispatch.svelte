<script lang="ts">
  import { ask } from "../../api/station";
  import type { Dispatch, PlanChoice, Report } from "../../api/types";
  import Choices from "../../parts/controls/Choices.svelte";
  import { watched } from "../../state/live.svelte";
  import { named, type Entered, type Field } from "../form";
  import Form from "../Form.svelte";

  const plans = watched(() => ask("plans", {}));
  const withTables: PlanChoice[] = $derived(plans.current?.filter(({ has_dispatch }) => has_dispatch) ?? []);
  let chosen: string | null = $state(null);
  const plan: string = $derived(chosen ?? withTables[0]?.id ?? "");
  let report: Report = $state({});
  let isMistyped: boolean = $state(false);
  const answer = watched(() => ask("dispatch", { plan, report }));
  const dispatch: Dispatch | null = $derived(answer.current);

  const channels = (uses: string[]): [string, string][] =>
    named([...new Set(dispatch?.channels.flatMap(([use, names]) => (uses.includes(use) ? names : [])))]);
  const fields: Field[] = $derived([
    { name: "victims", label: "Victims, if known", kind: "number" },
    { name: "mass_transport", label: "Mass transport or low visibility", kind: "check" },
    { name: "problem", label: "Problem" },
    { name: "location", label: "Cross streets and address" },
    { name: "units", label: "Units sent" },
    { name: "incident", label: "Incident name" },
    { name: "response_channel", label: "Response channel", options: channels(["Response", "Command"]) },
    { name: "tactical_channel", label: "Tactical channel", options: channels(["Tactical"]) },
  ]);

  function typed({ text, number, checked }: Entered): void {
    isMistyped = !/^\d{0,6}$/.test(text("victims")?.trim() ?? "");
    const words = ["problem", "location", "units", "incident", "response_channel", "tactical_channel"].map((name) => [
      name,
      text(name),
    ]);
    if (!isMistyped)
      report = { ...Object.fromEntries(words), victims: number("victims"), mass_transport: checked("mass_transport") };
  }
</script>

<div class="wrap">
  <h1 class="grows">Dispatch</h1>
  <Choices
    label="Plan"
    options={withTables.map(({ id, name }) => [id, name] as const)}
    chosen={plan}
    choose={(id) => (chosen = id)}
  />
</div>
<div class="card stack">
  <Form label="Report" {fields} {typed} />
  <p class="soft">Count each vehicle as one victim. Units on scene confirm or change the response.</p>
</div>
{#if isMistyped}
  <p class="card attention" role="alert">The number of victims must be a whole number, or blank if it is not known.</p>
{:else if dispatch?.response}
  {@const { ambulances, helicopters, supervisors, agency_staff, disaster_units, notes } = dispatch.response}
  <ul class="spread" aria-label="Send">
    {#each Object.entries( { Ambulances: ambulances, Helicopters: helicopters, "Field supervisors": supervisors, "EMS agency": agency_staff, "Disaster units": disaster_units } ) as [what, count] (what)}
      <li class="card"><b>{count}</b> {what}</li>
    {/each}
  </ul>
  <p>{notes.join(". ")}.</p>
  <h2>Read out</h2>
  <p class="card words">{dispatch.words}</p>
  <h2>Notify</h2>
  <ul class="card">
    {#each dispatch.notify as who (who)}<li>{who}</li>{/each}
  </ul>
{:else if dispatch}
  <p class="card">That is fewer than the plan's smallest multi-casualty incident. Dispatch as usual.</p>
{/if}

<style>
  b {
    display: block;
    font-size: 40px;
  }

  .words {
    font-size: 22px;
  }
</style>
