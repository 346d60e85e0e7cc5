<script lang="ts">
  import { ask } from "../../api/station";
  import type { HospitalRoom, Patient, PatientId, Scene } from "../../api/types";
  import Paperwork from "../../paper/Paperwork.svelte";
  import Review from "../../paper/Review.svelte";
  import Alerts from "../../parts/notices/Alerts.svelte";
  import Counts from "../../parts/patients/Counts.svelte";
  import Room from "../../parts/destinations/Room.svelte";
  import TransportLog from "../../parts/destinations/TransportLog.svelte";
  import { counted, LIVING, sentTo, signed, WORD } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { Selection } from "../../state/selection.svelte";
  import { stationsHeard } from "../../state/stations.svelte";
  import ChooseHospitals from "../ChooseHospitals.svelte";
  import Dialog from "../Dialog.svelte";
  import PollLine from "../PollLine.svelte";
  import ByRadio from "./ByRadio.svelte";
  import Closing from "./Closing.svelte";
  import ControlLog from "./ControlLog.svelte";
  import HospitalDialog from "./HospitalDialog.svelte";
  import Hospitals from "./Hospitals.svelte";
  import InControl from "./InControl.svelte";
  import PatientDialog from "./PatientDialog.svelte";
  import Requests from "./Requests.svelte";

  const { scene }: { scene: Scene } = $props();
  const TITLES = {
    poll: "Poll for capacity",
    radio: "Enter by hand",
    log: "HICS 214 log",
    forms: "Forms",
    review: "Review",
    closing: "Before closing",
  } as const;
  let dialog: keyof typeof TITLES | null = $state(null);
  let everyone: boolean = $state(false);
  let opened: PatientId | null = $state(null);
  let hospital: string | null = $state(null);
  let polled: string[] = $state([]);
  const open = (patient: PatientId): void => void (opened = patient);
  const close = (): void => void (dialog = null);

  const patients: Patient[] = $derived(
    everyone ? live.patients : live.patients.filter(({ awaiting_answer }) => awaiting_answer),
  );
  const selection = new Selection("console", () => patients);
  const transport = watched(() => ask("transport", { incident: live.incident }));
  const desk = watched(() => ask("control_desk", { incident: live.incident }));
  const proposed = watched(() => ask("proposals", { incident: live.incident }));
  const room: HospitalRoom | undefined = $derived(scene.hospitals.find(({ name }) => name === hospital));
  const untold = (name: string): PatientId[] =>
    live.some(desk.current?.unacknowledged ?? []).flatMap((one) => (sentTo(one) === name ? one.id : []));

  const about: string = $derived.by(() => {
    const { nature, location } = scene.particulars;
    const { total, on_scene, transported } = scene;
    const released = total > on_scene + transported ? `, ${total - on_scene - transported} released` : "";
    const standing = `${counted(total, "patient")}: ${on_scene} on scene, ${transported} transported${released}`;
    return [scene.level?.name, standing, nature, location].filter(Boolean).join(" · ");
  });

  const heard = stationsHeard(() => scene.id);
  const silent: string[] = $derived(
    (heard.current ?? []).flatMap(({ name, in_touch, is_control, revoked }) =>
      in_touch || is_control || revoked ? [] : name,
    ),
  );

  const headCount: string = $derived.by(() => {
    const count = scene.tarps.head_count;
    if (!count) return "No tarp head count yet";
    const tarps = LIVING.map((tarp) => {
      const difference = count.difference[tarp];
      return `${count.counted[tarp]} ${WORD[tarp]}${difference ? ` (${signed(difference)} on tagged)` : ""}`;
    });
    return `Head count ${time(count.at)}: ${tarps.join(", ")}`;
  });

  async function assign(hospital: string): Promise<void> {
    const assignments = live
      .some(selection.ids)
      .map((patient) => ({ tag: patient.id, hospital, was: sentTo(patient) }));
    if (await actions.act({ assign_each: { assignments } })) selection.clear();
  }
</script>

<div class="top">
  <div class="grows">
    <h1>
      {scene.drill ? "DRILL · " : ""}{scene.incident}{scene.pre_alert ? " · pre-alert" : ""}{scene.status === "closed"
        ? " · closed"
        : ""}
    </h1>
    <p class="soft one-line" title={about}>{about}</p>
    <p class="soft one-line" title={headCount}>
      {#if silent.length && scene.status === "open"}
        <mark class="attention">Out of touch: {silent.length > 1 ? `${silent.length} tablets` : silent[0]}</mark>
      {/if}
      {headCount}
    </p>
  </div>
  <Counts counts={scene.counts} />
  <div class="tasks">
    <button onclick={() => (dialog = "radio")}>{TITLES.radio}</button>
    <button onclick={() => (dialog = "log")}>{TITLES.log}</button>
    <button onclick={() => (dialog = "forms")}>{TITLES.forms}</button>
    <button onclick={() => (dialog = "review")}>{TITLES.review}</button>
    {#if scene.status === "open"}
      <button onclick={() => (dialog = "closing")}>{TITLES.closing}</button>
    {:else}
      <button onclick={() => actions.act({ reopen_incident: {} })}>Reopen</button>
    {/if}
  </div>
</div>

<InControl {scene} />

<div class="desk">
  <section class="stack requests" aria-label="Requests">
    <Requests
      {scene}
      {patients}
      {selection}
      proposed={proposed.current}
      bind:everyone
      {open}
      escalate={() => (dialog = "log")}
    />
  </section>
  <section class="stack hospitals" aria-label="Hospitals">
    <div class="poll">
      <button onclick={() => ([dialog, polled] = ["poll", desk.current?.to_poll ?? []])}>{TITLES.poll}</button>
      <p class="grows one-line">
        {#if desk.current?.poll && scene.status === "open"}<PollLine poll={desk.current.poll} />{/if}
      </p>
      {#if desk.current}<span>Reported in all</span><Room left={desk.current.reported} />{/if}
    </div>
    <Hospitals
      hospitals={scene.hospitals}
      silent={desk.current?.poll?.silent ?? []}
      {untold}
      chosen={selection.ids.length}
      {assign}
      open={(name) => (hospital = name)}
    />
  </section>
  <section class="stack scrolls log" aria-label="Alerts and transport">
    {#if scene.alerts.length}
      <h2>To check · {scene.alerts.length}</h2>
      <Alerts alerts={scene.alerts} {open} />
    {/if}
    <h2>Transport log</h2>
    <TransportLog trips={transport.current?.trips ?? []} {open} />
  </section>
</div>

{#if dialog}
  <Dialog title={TITLES[dialog]} isWide={dialog === "review"} {close}>
    {#if dialog === "poll"}
      <ChooseHospitals names={scene.hospitals.map(({ name }) => name)} bind:chosen={polled} />
      <button
        class="primary"
        onclick={async () => (await actions.act({ poll_capacity: { hospitals: polled } })) && close()}
      >
        Ask {counted(polled.length, "hospital")}
      </button>
    {:else if dialog === "radio"}
      <ByRadio {scene} />
    {:else if dialog === "forms"}
      <Paperwork {scene} />
    {:else if dialog === "review"}
      <Review {scene} />
    {:else if dialog === "log"}
      <ControlLog />
    {:else}
      <Closing desk={desk.current} {open} done={close} />
    {/if}
  </Dialog>
{/if}
{#if room}<HospitalDialog {room} untold={untold(room.name)} {open} close={() => (hospital = null)} />{/if}
{#if opened}
  {@const proposal = proposed.current?.proposals.find(({ patient }) => patient === opened)}
  <PatientDialog id={opened} {proposal} close={() => (opened = null)} />
{/if}

<style>
  .top {
    display: flex;
    align-items: center;
    gap: 16px;
  }

  .top :global(li) {
    border-color: var(--edge);
  }

  .desk {
    display: grid;
    flex: 1 0 480px;
    grid-template: "requests hospitals" minmax(0, 2fr) "requests log" minmax(0, 1fr) / minmax(420px, 1fr) minmax(
        0,
        1.9fr
      );
    gap: 12px 18px;
    min-height: 0;
  }

  .requests {
    grid-area: requests;
  }

  .hospitals {
    grid-area: hospitals;
  }

  .log {
    grid-area: log;
  }

  .tasks {
    display: grid;
    grid-template-columns: auto auto auto;
    gap: 4px;
  }

  .tasks > :last-child {
    grid-column: span 2;
  }

  .poll {
    display: flex;
    align-items: center;
    gap: 8px;
  }

  .poll > :is(button, span) {
    flex: none;
  }

  @media (max-width: 1100px) {
    .top {
      flex-wrap: wrap;
    }

    .top > .grows {
      flex-basis: 100%;
    }

    .desk {
      flex-basis: auto;
      grid-template: "requests" 360px "hospitals" 400px "log" auto / minmax(0, 1fr);
    }
  }
</style>
