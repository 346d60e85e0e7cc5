<script lang="ts">
  import { ask } from "../../api/station";
  import type { IncidentId } from "../../api/types";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { dayAndTime } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import type { Entered, Field } from "../form";
  import Form from "../Form.svelte";
  import { PARTICULARS, particularsIn } from "./particulars";

  const { show }: { show: (incident: IncidentId) => void } = $props();
  const plans = watched(() => ask("plans", {}));
  const all = watched(() => ask("incidents", {}));
  const fields: Field[] = $derived([
    {
      name: "plan",
      label: "Plan",
      required: true,
      options: plans.current?.map(({ id, name }) => [id, name]),
      value: all.current?.[0]?.plan,
    },
    ...PARTICULARS,
    { name: "pre_alert", label: "Pre-alert", kind: "check" },
    { name: "drill", label: "Drill", kind: "check" },
  ]);

  async function open(entered: Entered): Promise<unknown> {
    const { name, ...about } = particularsIn(entered);
    const opening = {
      ...about,
      plan: entered.text("plan") ?? "",
      drill: entered.checked("drill"),
      pre_alert: entered.checked("pre_alert"),
    };
    const receipt = await actions.act({ open_incident: opening }, { incident: name });
    if (receipt?.incident) show(receipt.incident);
    return receipt;
  }
</script>

<h1>{live.board?.open.length ? "Incidents" : "No incident is open"}</h1>
<section class="card stack" aria-label="Open an incident">
  <p>
    One that a tablet starts appears here by itself. Open one by hand for a pre-alert, or for a scene with only a radio.
    Give it the scene's own name, and the two will join.
  </p>
  {#if plans.current && all.current}<Form label="New incident" {fields} button="Open it" submit={open} />{/if}
</section>
<h2>Closed</h2>
{#each all.current?.filter(({ status }) => status === "closed") ?? [] as { id, incident, drill, total, opened_at } (id)}
  <button class="choice" onclick={() => show(id)}>
    <b>{drill ? "DRILL · " : ""}{incident}</b><small>{counted(total, "patient")} · began {dayAndTime(opened_at)}</small>
  </button>
{:else}
  <p class="soft">None yet.</p>
{/each}
