<!-- What a hospital says of itself outside any incident, and records that a crew brings. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import TakeIn from "../../carry/TakeIn.svelte";
  import Liaisons from "../../readiness/Liaisons.svelte";
  import { actions } from "../../state/actions.svelte";
  import { countdown } from "../../state/clock.svelte";
  import { watched } from "../../state/live.svelte";
  import Form from "../../parts/forms/Form.svelte";
  import { BED_FIELDS, reportBeds } from "../network/beds";
  import { statusFields, statusIn, statusOf } from "../network/status";
  import { followed } from "./following.svelte";

  const own = followed();
  const { hospital } = own;
  const liaisons = watched(() => ask("liaisons", {}));
</script>

<h1>Our status</h1>
{#if own.view}
  {@const { status, is_stale, status_due, beds_due_at } = own.view}
  {#if beds_due_at !== null}
    <section class="card stack" aria-label="HAvBED poll">
      <p><b>Control asks for your available beds</b> · {countdown(beds_due_at)}</p>
      <Form label="Beds" fields={BED_FIELDS} button="Send beds" submit={(entered) => reportBeds(hospital, entered)} />
    </section>
  {/if}
  <section class="card stack" aria-label="Your status">
    <p>
      {#if status && is_stale}<mark class="attention">Stale</mark>{/if}
      {statusOf(status)}
    </p>
    {#if status_due}<p class="card attention">Today's status is due. Save it even if nothing has changed.</p>{/if}
    {#key status?.at}
      <Form
        keeps
        label="Status"
        fields={statusFields(status)}
        button="Save status"
        submit={(entered) =>
          actions.act({ report_status: { hospital, status: statusIn(entered) } }, { incident: null })}
      />
    {/key}
  </section>
{/if}
<section class="card stack" aria-label="From a crew's tablet">
  <p><b>If a crew brings the scene's records</b> · they go to Control, and you see your own patients</p>
  <TakeIn />
</section>
{#if liaisons.current?.length}<Liaisons all={liaisons.current} mayName={(one) => one.hospital === hospital} />{/if}
