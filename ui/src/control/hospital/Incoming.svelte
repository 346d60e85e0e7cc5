<!-- One incident, as one hospital sees it. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Category, Command, Expecting, Outcome, Patient, PerTarp, Sex } from "../../api/types";
  import { OUTCOMES } from "../../api/words";
  import Scanner from "../../field/scan/Scanner.svelte";
  import Badge from "../../parts/patients/Badge.svelte";
  import Counts from "../../parts/patients/Counts.svelte";
  import Room from "../../parts/destinations/Room.svelte";
  import { counted, reportOf, transferOf, warningsOf, whoIs, WORD } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { ago, countdown, time } from "../../state/clock.svelte";
  import { watched } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import { AGE, CATEGORY, PER_TARP, perTarp, SEX, type Entered, type Field } from "../form";
  import Form from "../Form.svelte";
  import OwnForms from "./OwnForms.svelte";
  import TransferForm from "./TransferForm.svelte";

  const { hospital, incident }: { hospital: string; incident: Expecting } = $props();
  const RECORD: Field[] = [
    { ...CATEGORY, label: "Hospital triage" },
    { name: "outcome", label: "Disposition", options: Object.entries(OUTCOMES) },
    { name: "name", label: "Name" },
    AGE,
    SEX,
  ];
  const worksheet: Field[] = $derived(
    PER_TARP.map((field) => ({
      ...field,
      label: `${field.label} teams (${incident.teams[field.name as keyof PerTarp]} each)`,
    })),
  );
  let teams: PerTarp | null = $state(null);
  const takes = watched(
    async () => teams && ask("worksheet", { incident: incident.id, teams }).catch((): null => null),
  );
  let editing: Patient | null = $state(null);
  let leavingId: string | null = $state(null);
  let showsForms: boolean = $state(false);
  let scanning: boolean = $state(false);
  const isHere = (patient: Patient): boolean => patient.stage === "arrived" && patient.hospital === hospital;
  const arrived: number = $derived(incident.patients.filter(isHere).length);
  const leaving: Patient | undefined = $derived(incident.patients.filter(isHere).find(({ id }) => id === leavingId));
  const strangers: string[] = $derived(
    incident.patients.flatMap(({ id, label, tags }) =>
      tags.length && incident.unannounced.some(([other]) => other === id) ? label : [],
    ),
  );

  const act = (command: Command): Promise<unknown> => actions.act(command, { incident: incident.id });

  function about(patient: Patient): string {
    // A hospital has no list of things to check.
    const warnings = warningsOf({ ...patient, disputes: [] }).map(([short]) => short);
    const doubt = patient.disputes.length && "Records disagree; ask Control";
    return [patient.name, whoIs(patient), ...warnings, doubt].filter(Boolean).join(" · ");
  }

  function whenOf(patient: Patient): string {
    const { stage, unit, expected_at, departed_at, arrived_at, transfer, earlier_trips } = patient;
    if (isHere(patient)) return `Arrived ${time(arrived_at)}${transfer ? ` · ${transferOf(transfer)}` : ""}`;
    if (transfer) return `Still at ${patient.hospital}`;
    const from = earlier_trips.at(-1)?.hospital;
    if (stage === "on_scene") return "Still at the scene";
    return `${unit}, left ${from ? `${from} ` : ""}${time(departed_at)} · ${expected_at === null ? "no ETA" : `ETA ${time(expected_at)}`}`;
  }

  const foundHere = ({ hospital_category, outcome }: Patient): string =>
    [hospital_category && WORD[hospital_category], outcome && OUTCOMES[outcome]].filter(Boolean).join(" · ");

  async function record(tag: string, { text, number }: Entered): Promise<void> {
    const found = {
      category: text<Category>("category"),
      outcome: text<Outcome>("outcome"),
      name: text("name"),
      age: number("age"),
      sex: text<Sex>("sex"),
    };
    if (await act({ at_hospital: { tag, hospital, ...found } })) editing = null;
  }
</script>

<section class="card stack" aria-label={incident.name}>
  <div class="wrap top">
    <p class="grows">
      <b class="name">
        {incident.drill ? "DRILL · " : ""}{incident.name}{incident.pre_alert ? " · pre-alert" : ""}{incident.closed
          ? " · ended"
          : ""}
      </b><br />
      {[incident.nature, incident.location, `about ${counted(incident.expected, "patient")} in all`]
        .filter(Boolean)
        .join(" · ")}
    </p>
    <Counts counts={incident.counts} />
  </div>
  {#each incident.bulletins as [at, text], place (place)}<p><b>{time(at)}</b> {text}</p>{/each}
  {#if !incident.closed}
    <div class="stack worksheet" class:card={incident.capacity_due_at !== null}>
      <p>
        <b>Capacity worksheet</b>
        {#if incident.capacity_due_at !== null}· <b>{countdown(incident.capacity_due_at)}</b>{/if}
        {#if incident.room.remaining}· room left <Room left={incident.room.remaining} />{/if}
        {#if incident.room.reported_at !== null}· reported {ago(incident.room.reported_at)}{:else}· {reportOf(
            incident.room,
          )}{/if}
        {#if takes.current}· these teams take <Room left={takes.current} />{/if}
      </p>
      {#if incident.patients.length}
        <p class="soft">
          Count only teams that are free <b>beyond the patients listed below</b>. This replaces your room left.
        </p>
      {/if}
      <Form
        label="Capacity worksheet"
        fields={worksheet}
        button="Send capacity"
        typed={(entered) => (teams = perTarp(entered))}
        submit={async (entered) => (await act({ report_teams: { hospital, ...perTarp(entered) } })) && !(teams = null)}
      />
    </div>
  {/if}
  <p>
    <b>At the door</b> · {incident.patients.length - arrived} to come · {arrived} arrived
    {#if strangers.length}<mark class="attention">Not sent to you: {strangers.join(", ")}</mark>{/if}
  </p>
  <div class="wrap door">
    <Form
      label="At the door"
      fields={[
        { name: "tag", label: "Scan or type the tag; blank for a walk-in with none" },
        { ...CATEGORY, label: "Hospital triage" },
      ]}
      button="Log arrival"
      submit={({ text }) => {
        if (text("tag") || text("category"))
          return act({ receive: { hospital, tag: text("tag"), category: text<Category>("category") } });
        actions.problem = "Not saved. Enter the tag, or a walk-in's category.";
        return Promise.resolve(null);
      }}
    />
    <button onclick={() => (scanning = true)}>Camera</button>
    <button onclick={() => (showsForms = true)}>Forms</button>
  </div>
  <table class="sheet" aria-label="Your patients">
    <thead><tr><th>Tag</th><th>Patient</th><th>When</th><th>Here</th><th>Do</th></tr></thead>
    <tbody>
      {#each incident.patients as patient (patient.id)}
        {@const entries = incident.unannounced.find(([id]) => id === patient.id)?.[1]}
        <tr>
          <th scope="row"><Badge category={patient.category} /> {patient.label}</th>
          <td>
            {about(patient)}
          </td>
          <td>
            {whenOf(patient)}
            {#if entries && patient.tags.length}<mark class="attention">Not expected: check the tag</mark>{/if}
          </td>
          <td>
            {patient.hospital === hospital ? foundHere(patient) : ""}
          </td>
          <td>
            {#if isHere(patient)}
              <button aria-label="{patient.label} Triage, disposition" onclick={() => (editing = patient)}>
                Triage, disposition
              </button>
              <button aria-label="{patient.label} Transfer" onclick={() => (leavingId = patient.id)}>Transfer</button>
              {#if entries}<button
                  aria-label="{patient.label} Logged by mistake"
                  onclick={() => act({ undo: { entries } })}
                >
                  Logged by mistake
                </button>{/if}
            {:else}
              <button
                aria-label="{patient.label} Arrived"
                onclick={() => act({ receive: { hospital, tag: patient.id } })}
              >
                Arrived
              </button>
            {/if}
          </td>
        </tr>
      {:else}
        <tr><td colspan="5" class="soft">Nobody has been sent to you.</td></tr>
      {/each}
    </tbody>
  </table>
</section>

{#if showsForms}<Dialog title="Forms" close={() => (showsForms = false)}>
    <OwnForms incident={incident.id} {hospital} />
  </Dialog>{/if}
{#if scanning}<Scanner read={(tag) => act({ receive: { hospital, tag } })} close={() => (scanning = false)} />{/if}
{#if leaving}
  {@const { id: tag, label, category, transfer } = leaving}
  <Dialog title="{label} · transfer" {category} close={() => (leavingId = null)}>
    <p>{whenOf(leaving)}</p>
    {#if !transfer}
      <button class="primary" onclick={() => act({ request_transfer: { tag, hospital } })}>
        Ask Control for a hospital
      </button>
    {/if}
    <p><b>When the unit leaves</b></p>
    <TransferForm {tag} {hospital} to={transfer?.hospital ?? null} {act} />
  </Dialog>
{/if}
{#if editing}
  {@const { id, label, category } = editing}
  <Dialog title={label} {category} close={() => (editing = null)}>
    <Form label="At this hospital" fields={RECORD} button="Save" submit={(entered) => record(id, entered)} />
  </Dialog>
{/if}

<style>
  .name {
    font-size: 22px;
  }

  .top {
    align-items: start;
  }

  .worksheet.card {
    border-color: var(--attention);
  }

  .worksheet :global(label.narrow) {
    max-width: 260px;
  }

  .door {
    display: grid;
    grid-template-columns: 1fr auto auto;
    align-items: end;
  }
</style>
