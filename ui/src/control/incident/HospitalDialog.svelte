<script lang="ts">
  import type { Category, HospitalRoom, IncidentId, Mode, Patient, PatientId } from "../../api/types";
  import { MODES } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import Room from "../../parts/destinations/Room.svelte";
  import PatientButtons from "../../parts/patients/PatientButtons.svelte";
  import { joined, reportOf, sentTo, servicesOf, travelOf, WORD, type Shown } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import CapacityForm from "../CapacityForm.svelte";
  import Dialog from "../Dialog.svelte";
  import { CATEGORY, type Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { asRead } from "../lists/read.svelte";
  import { statusOf } from "../network/status";
  import { followed } from "./following.svelte";

  interface Props {
    room: HospitalRoom;
    incident: IncidentId;
    open: (patient: PatientId) => void;
    close: () => void;
  }

  const { room, incident, open, close }: Props = $props();
  const followedIncident = followed();
  const hospital: string = $derived(room.name);
  const contact = $derived(followedIncident.desk?.contacts.find(({ name }) => name === hospital));
  const news: PatientId[] = $derived([...(contact?.untold ?? []), ...(contact?.withdrawn ?? [])]);
  const read = asRead(() => news);
  const untold: PatientId[] = $derived(news.filter((id) => read.current?.includes(id)));
  const coming: string = $derived(
    Object.entries(contact?.coming ?? {})
      .flatMap(([category, count]) => (count ? `${count} ${WORD[category as Shown]}` : []))
      .join(", "),
  );
  const labels = (ids: PatientId[] = []): string =>
    live
      .some(ids)
      .map(({ label }) => label)
      .join(", ");
  const patients: Patient[] = $derived(live.patients.filter((patient) => sentTo(patient) === hospital));
  const TRAVEL: Field[] = [
    {
      name: "mode",
      label: "By",
      required: true,
      value: "ground",
      options: optionsOf(MODES),
    },
    { name: "minutes", label: "Minutes, or blank", kind: "number" },
  ];
</script>

<Dialog title={room.full_name || hospital} {close}>
  <p>
    {joined([
      room.phone,
      contact && (contact.is_signed_in ? "Signed in" : "Nobody signed in"),
      travelOf(room),
      servicesOf(room),
      statusOf(room.status),
    ])}
  </p>
  <p>
    {#if room.remaining}Room left <Room left={room.remaining} />{/if}
    {reportOf(room)}
  </p>
  <h2>Sent from this incident · {patients.length}</h2>
  <div class="wrap"><PatientButtons ids={patients.map(({ id }) => id)} {open} /></div>
  {#if news.length}
    <div class="card line attention">
      <p class="grows">
        {joined([
          contact?.untold.length ? `Not told of: ${labels(contact.untold)}` : null,
          contact?.withdrawn.length ? `Not told that these are no longer coming: ${labels(contact.withdrawn)}` : null,
        ])}
      </p>
      <button disabled={!untold.length} onclick={() => actions.act({ acknowledge: { tags: untold, hospital } })}>
        It acknowledged {untold.length || news.length} by phone
      </button>
    </div>
  {/if}
  <h2>A report by phone: how many more can it take?</h2>
  {#if coming}<p>Beyond those still to reach it, from every incident: <b>{coming}</b>. Read these out first.</p>{/if}
  <div class="first">
    <CapacityForm {incident} {hospital} coming={contact?.coming ?? null} button="Save the report" saved={close} />
  </div>
  <h2>Others who take its room</h2>
  <Form
    label="Outside ambulance"
    fields={[{ ...CATEGORY, required: true }]}
    button="Add an outside ambulance"
    submit={({ text }) =>
      actions.act({ outside_ambulance: { hospital, category: text<Category>("category") ?? "immediate" } })}
  />
  <Form
    label="Walk-in"
    fields={[{ name: "tag", label: "Tag, if any" }, CATEGORY]}
    button="Add a walk-in"
    submit={({ text }) =>
      actions.act({ receive: { hospital, tag: text("tag"), category: text<Category>("category") } })}
  />
  <h2>Travel time, in place of the estimate</h2>
  <Form
    label="Travel time"
    fields={TRAVEL}
    button="Set travel time"
    submit={({ text, number }) =>
      actions.act({ set_travel: { hospital, mode: text<Mode>("mode"), minutes: number("minutes") } })}
  />
</Dialog>
