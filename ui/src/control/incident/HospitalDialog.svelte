<script lang="ts">
  import type { Category, HospitalRoom, Mode, Patient, PatientId } from "../../api/types";
  import { MODES } from "../../api/words";
  import { optionsOf } from "../../parts/controls/options";
  import PatientButtons from "../../parts/patients/PatientButtons.svelte";
  import { sentTo, servicesOf } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import { CATEGORY, type Field } from "../form";
  import Form from "../Form.svelte";
  import { statusOf } from "../network/status";

  interface Props {
    room: HospitalRoom;
    untold: PatientId[];
    open: (patient: PatientId) => void;
    close: () => void;
  }

  const { room, untold, open, close }: Props = $props();
  const hospital: string = $derived(room.name);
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
  <p>{[room.phone, servicesOf(room), statusOf(room.status)].filter(Boolean).join(" · ")}</p>
  <h2>Sent from this incident · {patients.length}</h2>
  <div class="wrap"><PatientButtons ids={patients.map(({ id }) => id)} {open} /></div>
  {#if untold.length}
    <button onclick={() => actions.act({ acknowledge: { tags: untold, hospital } })}>
      It acknowledged {untold.length} by phone
    </button>
  {/if}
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
