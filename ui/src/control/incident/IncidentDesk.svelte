<script lang="ts">
  import type { HospitalRoom, Patient, PatientId, Scene } from "../../api/types";
  import Critique from "../../critique/Critique.svelte";
  import Paperwork from "../../paper/Paperwork.svelte";
  import Review from "../../paper/Review.svelte";
  import Choices from "../../parts/controls/Choices.svelte";
  import Alerts from "../../parts/notices/Alerts.svelte";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import { DIGIT, onScan, shortcut } from "../frame/keys.svelte";
  import { place, type Tab } from "../frame/place.svelte";
  import ByRadio from "./ByRadio.svelte";
  import ChooseHospital from "./ChooseHospital.svelte";
  import Closing from "./Closing.svelte";
  import ControlLog from "./ControlLog.svelte";
  import { followed } from "./following.svelte";
  import Heading from "./Heading.svelte";
  import HospitalDialog from "./HospitalDialog.svelte";
  import InControl from "./InControl.svelte";
  import PatientDialog from "./PatientDialog.svelte";
  import Patients from "./Patients.svelte";
  import Requests from "./Requests.svelte";
  import RoomLeft from "./RoomLeft.svelte";
  import SceneSide from "./SceneSide.svelte";
  import Trips from "./Trips.svelte";

  const { scene }: { scene: Scene } = $props();
  const incident = followed();
  const TITLES = { radio: "Enter by hand", forms: "Forms", review: "Review", closing: "Before closing" } as const;
  let dialog: keyof typeof TITLES | null = $state<keyof typeof TITLES | null>(null);
  let part: string = $state("Figures");
  let opened: PatientId | null = $state(null);
  let hospital: string | null = $state(null);
  /** As they were when the choice was opened, so that it cannot undo what another operator has done since. */
  let sending: Patient[] | null = $state.raw(null);
  let finder: HTMLInputElement | undefined = $state();
  let patients: Patients | undefined = $state();
  const open = (patient: PatientId): void => void (opened = patient);
  const send = (patients: Patient[]): void => void (sending = patients);
  const close = (): void => void (dialog = null);
  const room: HospitalRoom | undefined = $derived(scene.hospitals.find(({ name }) => name === hospital));
  const counts: [Tab, number | null][] = $derived([
    ["Requests", incident.queue?.requests.length ?? scene.awaiting_answer],
    ["Patients", scene.total],
    ["Transport log", null],
    ["To check", scene.alerts.length],
    ["HICS 214 log", null],
  ]);

  const go = (tab: Tab, part: typeof place.wanted) => (): void => void ([place.tab, place.wanted] = [tab, part]);

  function find(text: string): void {
    [place.tab, place.finding] = ["Patients", text];
    finder?.focus();
  }

  async function next(): Promise<void> {
    const all = live.board?.open ?? [];
    const other = all.at(all.findIndex(({ id }) => id === scene.id) - 1) ?? all[0];
    if (other) await place.showIncident(other.id);
    place.wanted = "list";
  }

  const isAtPapers: boolean = $derived(dialog === "forms" || dialog === "review");
  $effect(() => ((place.isAtPapers = isAtPapers), () => (place.isAtPapers = false)));
  place.wanted ??= "list";
  onScan(find);
  shortcut("/", "Find a patient", () => find(""));
  shortcut(DIGIT, "Find a patient by these digits", () => find(""));
  shortcut("r", "Requests", go("Requests", "list"));
  shortcut("h", "Hospitals' room. Enter takes a report by phone", go("Requests", "room"));
  shortcut("m", "Write a message", go("Requests", "message"));
  shortcut("t", "Transport log", go("Transport log", "list"));
  shortcut("k", "To check", go("To check", null));
  shortcut("l", "HICS 214 log", go("HICS 214 log", "list"));
  shortcut("e", TITLES.radio, () => (dialog = "radio"));
  shortcut("x", "Before closing", () => (dialog = "closing"));
  shortcut("n", "Next incident", next);
</script>

<Heading {scene} />
<InControl {scene} />

<div class="tabs on-screen">
  <div class="wrap grows" role="group" aria-label="This incident">
    {#each counts as [tab, count] (tab)}
      <button aria-current={place.tab === tab} class:due={tab === "To check" && count} onclick={go(tab, "list")}>
        {tab}{count === null ? "" : ` · ${count}`}
      </button>
    {/each}
    <button onclick={() => (dialog = "radio")}>{TITLES.radio}</button>
    <button onclick={() => (dialog = "forms")}>{TITLES.forms}</button>
    <button onclick={() => (dialog = "review")}>{TITLES.review}</button>
    {#if scene.status === "open"}
      <button onclick={() => (dialog = "closing")}>{TITLES.closing}</button>
    {:else}
      <button onclick={() => actions.act({ reopen_incident: {} })}>Reopen</button>
    {/if}
  </div>
  <input
    type="search"
    aria-label="Find a patient"
    placeholder="Find a patient  /"
    autocomplete="off"
    bind:this={finder}
    bind:value={() => (place.tab === "Patients" ? place.finding : ""), find}
    onkeydown={(key) => patients?.enter(key)}
  />
</div>

{#if place.tab === "Requests"}
  <div class="desk">
    <Requests {open} {send} />
    <RoomLeft {scene} open={(name) => (hospital = name)} />
    <SceneSide {scene} />
  </div>
{:else}
  <section class="pane fills">
    {#if place.tab === "Patients"}
      <Patients {open} bind:this={patients} />
    {:else if place.tab === "Transport log"}
      <Trips {open} {send} />
    {:else if place.tab === "HICS 214 log"}
      <ControlLog />
    {:else}
      <div class="stack scrolls">
        <Alerts alerts={scene.alerts} {open} />
        {#if !scene.alerts.length}<p class="soft">No records disagree, and no hospital is over its capacity.</p>{/if}
      </div>
    {/if}
  </section>
{/if}

{#if dialog}
  <Dialog title="{TITLES[dialog]}{isAtPapers ? ` · ${scene.incident}` : ''}" isWide={dialog === "review"} {close}>
    {#if dialog === "radio"}
      <ByRadio {scene} />
    {:else if dialog === "forms"}
      <Paperwork {scene} />
    {:else if dialog === "review"}
      <Choices
        label="Review"
        options={["Figures", "Critique and reports"]}
        chosen={part}
        choose={(one) => (part = one)}
      />
      {#if part === "Figures"}<Review {scene} />{:else}<Critique incident={scene.id} />{/if}
    {:else}
      <Closing {scene} {open} done={close} />
    {/if}
  </Dialog>
{/if}
{#if room}<HospitalDialog incident={scene.id} {room} {open} close={() => (hospital = null)} />{/if}
{#if opened}<PatientDialog id={opened} {send} close={() => (opened = null)} />{/if}
{#if sending}<ChooseHospital patients={sending} {scene} close={() => (sending = null)} />{/if}

<style>
  .tabs {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 8px;
  }

  .wrap {
    flex-basis: 700px;
    gap: 0;
  }

  .wrap button {
    padding-inline: 8px;
    border: 0;
    border-radius: 0;
    background: none;
    font-weight: 550;
    font-variant-numeric: tabular-nums;
  }

  button[aria-current="true"] {
    color: var(--ring);
    box-shadow: inset 0 -3px var(--ring);
  }

  .wrap .due {
    color: var(--attention);
    background: var(--attention-ground);
  }

  input {
    width: 190px;
  }

  .desk {
    display: grid;
    flex: 1 0 420px;
    grid-template: minmax(0, 1fr) / minmax(0, 1.5fr) minmax(386px, 1fr) minmax(230px, 0.64fr);
    gap: 6px;
    min-height: 0;
  }

  @media (min-width: 1700px) {
    .desk {
      --room: 64px;
    }
  }

  @media (max-width: 1240px) {
    .desk {
      flex-basis: auto;
      grid-template: 500px 380px / minmax(0, 1.3fr) minmax(0, 1fr);
    }

    .desk > :global(:last-child) {
      grid-column: span 2;
    }
  }

  @media (max-width: 1040px) {
    .desk {
      grid-template: 480px 480px 560px / minmax(0, 1fr);
    }

    .desk > :global(:last-child) {
      grid-column: auto;
    }
  }
</style>
