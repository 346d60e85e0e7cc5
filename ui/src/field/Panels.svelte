<script lang="ts">
  import { ask } from "../api/station";
  import type { Patient, Scene } from "../api/types";
  import Alerts from "../parts/Alerts.svelte";
  import TransportLog from "../parts/TransportLog.svelte";
  import { live, watched } from "../state/live.svelte";
  import Capacity from "./medcomm/Capacity.svelte";
  import Incident from "./more/Incident.svelte";
  import Incidents from "./more/Incidents.svelte";
  import Link from "./more/Link.svelte";
  import Details from "./patient/Details.svelte";
  import NewTag from "./patient/NewTag.svelte";
  import PatientCard from "./patient/PatientCard.svelte";
  import { place, type Panel } from "./place.svelte";
  import Sheet from "./Sheet.svelte";

  const { panel, scene }: { panel: Panel; scene: Scene } = $props();
  const patient: Patient | undefined = $derived("patient" in panel ? live.byId.get(panel.patient) : undefined);
  const log = watched(async () => (panel.kind === "log" ? ask("transport", { incident: live.incident }) : null));
</script>

{#if panel.kind === "patient" && patient}
  <PatientCard {patient} />
{:else if panel.kind === "details" && patient}
  <Details {patient} />
{:else if panel.kind === "new-tag" && patient}
  <NewTag {patient} />
{:else if panel.kind === "capacity"}
  <Capacity hospital={panel.hospital} {scene} />
{:else if panel.kind === "call"}
  <Sheet title="Read on the radio"><p class="card call">{panel.words}</p></Sheet>
{:else if panel.kind === "link"}
  <Link />
{:else if panel.kind === "incident"}
  <Incident {scene} />
{:else if panel.kind === "incidents"}
  <Incidents />
{:else if panel.kind === "log"}
  <Sheet title="Transport log">
    {#if log.current}<TransportLog trips={log.current.trips} open={place.openPatient} />{/if}
  </Sheet>
{:else if panel.kind === "alerts"}
  <Sheet title="To check">
    <Alerts alerts={scene.alerts} open={place.openPatient} />
    {#if scene.alerts.length === 0}<p>Nothing needs checking.</p>{/if}
  </Sheet>
{:else}
  <Sheet title="Patient merged"><p>This patient is now part of another record. Find them by their tag.</p></Sheet>
{/if}

<style>
  .call {
    font-size: 30px;
    line-height: 1.4;
  }
</style>
