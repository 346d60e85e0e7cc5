<script lang="ts">
  import type { Component } from "svelte";
  import type { Patient, Scene } from "../../api/types";
  import { live } from "../../state/live.svelte";
  import Site from "../command/Site.svelte";
  import Drill from "../drill/Drill.svelte";
  import Age from "../identity/Age.svelte";
  import ConfirmLicense from "../identity/ConfirmLicense.svelte";
  import Description from "../identity/Description.svelte";
  import PhotosPage from "../identity/PhotosPage.svelte";
  import TakePhoto from "../identity/TakePhoto.svelte";
  import Admit from "../link/Admit.svelte";
  import AmateurRadio from "../link/AmateurRadio.svelte";
  import Codes from "../link/Codes.svelte";
  import { LINK_PANELS } from "../link/panels";
  import Availability from "../medcomm/Availability.svelte";
  import Call from "../medcomm/Call.svelte";
  import Calls from "../medcomm/Calls.svelte";
  import Capacity from "../medcomm/Capacity.svelte";
  import Heard from "../medcomm/Heard.svelte";
  import Proposals from "../medcomm/Proposals.svelte";
  import AfterAction from "../more/AfterAction.svelte";
  import CritiquePage from "../more/CritiquePage.svelte";
  import Forms from "../more/Forms.svelte";
  import Incident from "../more/Incident.svelte";
  import Incidents from "../more/Incidents.svelte";
  import Messages from "../more/Messages.svelte";
  import ToCheck from "../more/ToCheck.svelte";
  import MorgueEntry from "../morgue/MorgueEntry.svelte";
  import { givenScene, type Page } from "../page";
  import CrewRecord from "../patient/CrewRecord.svelte";
  import Details from "../patient/Details.svelte";
  import NewTag from "../patient/NewTag.svelte";
  import Move from "../patient/Move.svelte";
  import Other from "../patient/Other.svelte";
  import PatientHistory from "../patient/PatientHistory.svelte";
  import PatientPage from "../patient/PatientPage.svelte";
  import Retriage from "../patient/Retriage.svelte";
  import Treatment from "../patient/Treatment.svelte";
  import Vitals from "../patient/Vitals.svelte";
  import type { Panel, PatientPanel, PlainPanel } from "../place.svelte";
  import Activity from "../positions/Activity.svelte";
  import JobAid from "../positions/JobAid.svelte";
  import Positions from "../positions/Positions.svelte";
  import Closing from "../scene/Closing.svelte";
  import Posting from "../scene/Posting.svelte";
  import Sheet from "../Sheet.svelte";
  import NewUnit from "../staging/NewUnit.svelte";
  import HeadCount from "../tarps/HeadCount.svelte";
  import TarpLog from "../tarps/TarpLog.svelte";
  import CorrectDeparture from "../transport/CorrectDeparture.svelte";
  import Divert from "../transport/Divert.svelte";
  import Log from "../transport/Log.svelte";
  import Times from "../transport/Times.svelte";
  import TripHospital from "../transport/TripHospital.svelte";
  import TripPage from "../transport/TripPage.svelte";
  import CorrectTag from "../triage/CorrectTag.svelte";
  import Guide from "../triage/Guide.svelte";
  import RightNumber from "../triage/RightNumber.svelte";

  const { panel, scene }: { panel: Panel; scene: Scene } = $props();

  const OF_PATIENT: Record<PatientPanel, Component<{ patient: Patient; releasing?: boolean }>> = {
    patient: PatientPage,
    retriage: Retriage,
    move: Move,
    other: Other,
    history: PatientHistory,
    "correct-tag": CorrectTag,
    "right-number": RightNumber,
    details: Details,
    license: ConfirmLicense,
    age: Age,
    describe: Description,
    photo: TakePhoto,
    photos: PhotosPage,
    "new-tag": NewTag,
    vitals: Vitals,
    treatment: Treatment,
    record: CrewRecord,
    release: CrewRecord,
    morgue: MorgueEntry,
  };
  const PLAIN: Record<PlainPanel, Page> = {
    alerts: ToCheck,
    messages: Messages,
    ...LINK_PANELS,
    forms: Forms,
    review: AfterAction,
    critique: CritiquePage,
    drill: Drill,
    admit: Admit,
    codes: Codes,
    "amateur-radio": AmateurRadio,
    incident: Incident,
    incidents: Incidents,
    log: Log,
    positions: Positions,
    aid: JobAid,
    activity: Activity,
    calls: Calls,
    availability: Availability,
    proposals: Proposals,
    closing: Closing,
    "head-count": HeadCount,
    "tarp-log": TarpLog,
    heard: Heard,
    trip: TripPage,
    "trip-hospital": TripHospital,
    times: Times,
    unit: NewUnit,
  };
</script>

{#if "patient" in panel}
  {@const [Shown, patient] = [OF_PATIENT[panel.kind], live.byId.get(panel.patient)]}
  {#if patient && (patient.undone || live.patients.includes(patient))}
    <Shown {patient} releasing={panel.kind === "release"} />
  {:else}
    <Sheet title="Patient merged"><p>This patient is now part of another record. Find them by their tag.</p></Sheet>
  {/if}
{:else if panel.kind === "guide"}
  <Guide child={panel.child} about={panel.about} />
{:else if panel.kind === "call"}
  <Call words={panel.words} call={panel.call} />
{:else if panel.kind === "capacity"}
  <Capacity hospital={panel.hospital} />
{:else if panel.kind === "site"}
  <Site site={panel.site} {scene} />
{:else if panel.kind === "divert"}
  <Divert patients={panel.patients} {scene} />
{:else if panel.kind === "departure"}
  <CorrectDeparture patients={panel.patients} at={panel.at} {scene} />
{:else if panel.kind === "posting"}
  <Posting kind={panel.of} name={panel.name} />
{:else}
  {@const Shown = givenScene(PLAIN[panel.kind])}
  <Shown {scene} />
{/if}
