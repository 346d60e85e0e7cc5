<!-- A receiving hospital's page: its status, what Control is asking, and its own patients. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Expecting } from "../../api/types";
  import TakeIn from "../../carry/TakeIn.svelte";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { countdown, everyTenSeconds, time } from "../../state/clock.svelte";
  import { watched } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import Alarm from "../Alarm.svelte";
  import Form from "../Form.svelte";
  import { BED_FIELDS, reportBeds } from "../network/beds";
  import { statusFields, statusIn, statusOf } from "../network/status";
  import Incoming from "./Incoming.svelte";

  const view = watched(() => (everyTenSeconds(), ask("receiving", {})));
  const lastBulletin = ({ id, bulletins }: Expecting): string => `${id}/${bulletins.length}`;
  const informing: Expecting | undefined = $derived(
    view.current?.incidents.find((one) => one.bulletins.length && !notes.get(`read-${lastBulletin(one)}`, false)),
  );
  const calling: Expecting | undefined = $derived(
    view.current?.incidents.find((incident) => incident.unacknowledged.length),
  );
  const polling: Expecting | undefined = $derived(
    view.current?.incidents.find(({ capacity_due_at }) => capacity_due_at !== null),
  );
  /** The poll whose alarm has been silenced, while its worksheet is filled in. */
  let heard: number | null = $state(null);
</script>

{#if view.current}
  {@const { name: hospital, status, is_stale, status_due, beds_due_at, announcements, incidents } = view.current}
  {#if calling}
    <Alarm>
      <span class="grows">
        {calling.drill ? "DRILL · " : ""}{calling.name}: news of {counted(calling.unacknowledged.length, "patient")}.
        {#if calling.withdrawn.length}No longer coming to you: {calling.withdrawn
            .map(([, label]) => label)
            .join(", ")}{/if}
      </span>
      <button
        onclick={() =>
          actions.act({ acknowledge: { hospital, tags: calling.unacknowledged } }, { incident: calling.id })}
      >
        Acknowledge
      </button>
    </Alarm>
  {:else if polling && heard !== polling.capacity_due_at}
    <Alarm>
      <span class="grows">{polling.drill ? "DRILL · " : ""}{polling.name}: Control asks for your capacity</span>
      <button onclick={() => (heard = polling.capacity_due_at)}>Working on it</button>
    </Alarm>
  {:else if informing}
    <Alarm>
      <span class="grows">{informing.drill ? "DRILL · " : ""}{informing.name}: {informing.bulletins.at(-1)?.[1]}</span>
      <button onclick={() => notes.set(`read-${lastBulletin(informing)}`, true)}>Read</button>
    </Alarm>
  {/if}
  {#each announcements as { id, text, at } (id.join())}<p class="card attention">
      <b>Announcement {time(at)}:</b>
      {text}
    </p>{/each}
  {#each incidents as incident (incident.id)}<Incoming {hospital} {incident} />{/each}
  {#if beds_due_at !== null}
    <section class="card stack" aria-label="HAvBED poll">
      <p><b>Control asks for your available beds</b> · {countdown(beds_due_at)}</p>
      <Form label="Beds" fields={BED_FIELDS} button="Send beds" submit={(entered) => reportBeds(hospital, entered)} />
    </section>
  {/if}
  <section class="card stack" aria-label="From a crew's tablet">
    <p><b>If a crew brings the scene's records</b> · they go to Control, and you see your own patients</p>
    <TakeIn />
  </section>
  <section class="card stack" aria-label="Your status">
    <p>
      <b>Your status:</b>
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
