<script lang="ts">
  import type { Patient, PatientId, Scene } from "../../api/types";
  import PatientList from "../../parts/patients/PatientList.svelte";
  import { counted, destinationOf } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import { Selection } from "../../state/selection.svelte";
  import HospitalList from "../HospitalList.svelte";
  import Panes from "../Panes.svelte";
  import { place } from "../place.svelte";
  import RadioCall from "../RadioCall.svelte";

  const { scene }: { scene: Scene } = $props();
  let pane: number = $state(0);
  let hospital: string | null = $state(null);

  const patients: Patient[] = $derived(
    live.patients.filter(
      ({ transportable, awaiting_answer, transfer }) => transportable || (awaiting_answer && !transfer),
    ),
  );
  const selection = new Selection("medcomm", () => patients);
  const ticked: PatientId[] = $derived(selection.ids);

  /** Whom the main button asks for: those ticked, else those who are ready, else everyone without a destination. */
  const request: { tags: PatientId[]; who: string } = $derived.by(() => {
    if (ticked.length) return { tags: ticked, who: `${ticked.length} chosen` };
    const unasked = patients.filter(({ needs_request }) => needs_request);
    const ready = unasked.filter(({ ready }) => ready);
    const tags = (ready.length ? ready : unasked).map(({ id }) => id);
    return { tags, who: ready.length ? `${ready.length} ready` : counted(tags.length, "patient") };
  });

  const unheard: boolean = $derived.by(() => {
    const undelivered = new Set(live.board?.incident?.undelivered);
    return scene.request_call?.patients.some((id) => undelivered.has(id)) ?? false;
  });

  async function send(): Promise<void> {
    const answer = hospital && ticked.length ? { assign_destination: { tags: ticked, hospital } } : null;
    if (!(await actions.act(answer ?? { request_destination: { tags: request.tags } }))) return;
    selection.clear();
    [hospital, pane] = [null, 0];
  }
</script>

<div class="medcomm">
  <Panes
    names={[`Patients · ${ticked.length ? `${ticked.length} chosen` : patients.length}`, hospital ?? "Hospitals"]}
    bind:shown={pane}
  />
  <section class="stack" class:not-on-phone={pane !== 0} aria-label="Patients">
    <h2 class="not-on-phone">Patients · {scene.awaiting_answer} waiting for an answer</h2>
    <PatientList
      label="Patients to send"
      {patients}
      {selection}
      empty="Nobody on scene needs a destination."
      note={(patient) => destinationOf(patient) ?? (patient.ready ? "Ready · not asked for yet" : "Not asked for yet")}
    />
  </section>
  <section class="stack" class:not-on-phone={pane !== 1} aria-label="Room left">
    <h2 class="not-on-phone">Hospitals · room left</h2>
    <HospitalList
      hospitals={scene.hospitals}
      chosen={hospital}
      choose={(name) => (hospital = name === hospital ? null : name)}
    />
    <div class="spread">
      <button onclick={() => place.open({ kind: "availability" })}>Available and used</button>
      <button onclick={() => place.open({ kind: "proposals" })}>Propose</button>
      <button onclick={() => place.open({ kind: "calls" })}>Radio calls</button>
    </div>
  </section>
  {#if scene.request_call}
    {@const { words, advised_at } = scene.request_call}
    {@const state = unheard
      ? "Control has not received this. Read it on the radio"
      : `${live.controlName} has this request`}
    <RadioCall
      urgent={unheard && advised_at === null}
      heading={advised_at === null ? state : `Control advised by radio ${time(advised_at)}`}
      words="“{words}”"
      call={scene.request_call}
    />
  {:else}
    <RadioCall heading="For an answer by radio" words="Tap the patients, then the hospital that Control gave." />
  {/if}
  <button class="main" disabled={request.tags.length === 0} onclick={send}>
    {#if hospital && ticked.length}
      Heard by radio: {ticked.length} to {hospital}
    {:else if request.tags.length}
      Request destinations · {request.who}
    {:else}
      No destinations to request
    {/if}
  </button>
</div>

<style>
  .medcomm {
    display: grid;
    grid-template: minmax(0, 1fr) auto / 1fr 480px;
    gap: var(--gap) 16px;
  }

  .spread button {
    padding: 0 4px;
  }

  @media (orientation: portrait) {
    .medcomm {
      grid-template: minmax(0, 1.2fr) minmax(0, 1fr) auto auto / 1fr;
    }
  }

  @media (max-width: 600px) {
    .medcomm {
      grid-template: auto minmax(0, 1fr) auto auto / 1fr;
    }
  }
</style>
