<!-- What a caller says, and the plan's response to it. Taking the call starts the incident. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Dispatch, IncidentId, Report } from "../../api/types";
  import Choices from "../../parts/controls/Choices.svelte";
  import { actions } from "../../state/actions.svelte";
  import { watched } from "../../state/live.svelte";
  import { named, type Entered, type Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { inHand } from "../down/kept";
  import { plannedUnits, unitsWord } from "./units";

  const { taken }: { taken: (incident: IncidentId) => void } = $props();
  const held = inHand();
  const plans = watched(() => ask("plans", {}));
  let chosen: string | null = $state(null);
  const plan: string = $derived(
    chosen ?? held.fallback?.plan ?? plans.current?.find(({ has_dispatch }) => has_dispatch)?.id ?? "",
  );
  const hasTable: boolean = $derived(!!plans.current?.find(({ id }) => id === plan)?.has_dispatch);
  let report: Report = $state({});
  let isMistyped: boolean = $state(false);
  const answer = watched(async () => (hasTable ? ask("dispatch", { plan, report }) : null));
  const dispatch: Dispatch | null = $derived(answer.current);

  const channels = (uses: string[]): Field["options"] =>
    hasTable
      ? named([...new Set(dispatch?.channels.flatMap(([use, names]) => (uses.includes(use) ? names : [])))])
      : undefined;
  const fields: Field[] = $derived([
    { name: "victims", label: "Victims, if known", kind: "number" },
    { name: "mass_transport", label: "Mass transport or low visibility", kind: "check" },
    { name: "problem", label: "Problem" },
    { name: "location", label: "Cross streets and address" },
    { name: "units", label: "Ambulances sent, with commas" },
    { name: "incident", label: "Incident name", required: true },
    { name: "response_channel", label: "Response channel", options: channels(["Response", "Command"]) },
    { name: "tactical_channel", label: "Tactical channel", options: channels(["Tactical"]) },
    { name: "drill", label: "Drill", kind: "check" },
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

  /** The incident stands once the call is saved. What is refused after that is said, and can be given on its page. */
  async function take({ text, number, checked }: Entered): Promise<unknown> {
    const [units, response, tactical] = ["units", "response_channel", "tactical_channel"].map((name) => text(name));
    const about = { problem: text("problem"), location: text("location"), victims: number("victims") };
    const call = { plan, ...about, mass_transport: checked("mass_transport"), drill: checked("drill") };
    const incident = (await actions.act({ take_call: call }, { incident: text("incident") }))?.incident;
    if (!incident) return null;
    for (const [name, value] of Object.entries({ Response: response, Tactical: tactical }))
      if (value) await actions.act({ post: { kind: "channel", name, value } }, { incident });
    if (units) await actions.act({ send_units: { units, kind: "ambulance" } }, { incident });
    return (taken(incident), incident);
  }
</script>

<div class="card stack">
  <Choices
    label="Plan"
    options={plans.current?.map(({ id, name }) => [id, name] as const) ?? []}
    chosen={plan}
    choose={(id) => (chosen = id)}
  />
  <Form label="Report" {fields} {typed} button="Take the call" submit={take} />
  <p class="soft">Count each vehicle as one victim. Units on scene confirm or change the response.</p>
</div>
{#if isMistyped}
  <p class="card attention" role="alert">The number of victims must be a whole number, or blank if it is not known.</p>
{:else if dispatch?.response}
  <ul class="spread" aria-label="Send">
    {#each plannedUnits(dispatch.response) as [asset, count] (asset)}
      <li class="card"><b>{count}</b> {unitsWord(asset, count)}</li>
    {/each}
  </ul>
  <p>{dispatch.response.notes.join(". ")}.</p>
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
