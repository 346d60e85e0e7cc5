<script lang="ts">
  import type { Patient, Scene } from "../../api/types";
  import { joined, sentTo } from "../../parts/words";
  import { destinationNote } from "../board/marks";
  import type { Group } from "../board/places";
  import LoadingArea from "../transport/LoadingArea.svelte";
  import { trip } from "../transport/trip.svelte";

  const { scene }: { scene: Scene } = $props();
  const groups: Group[] = $derived([
    { key: "ready", title: "Ready, in the order to load", patients: trip.waiting.filter(({ ready }) => ready) },
    { key: "held", title: "Not ready yet", patients: trip.waiting.filter(({ ready }) => !ready) },
  ]);

  function note(patient: Patient): string {
    if (!patient.ready) return destinationNote(patient);
    return patient.unit ?? joined([String(scene.loading_order.indexOf(patient.id) + 1), sentTo(patient) ?? "Ready"]);
  }
</script>

<LoadingArea label="Patients by readiness" {groups} {note} />
