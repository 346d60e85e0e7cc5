<!-- The one main action for the patient's stage. -->
<script lang="ts">
  import type { NextStep, Patient } from "../../api/types";
  import { AREAS } from "../../api/words";
  import { actions } from "../../state/actions.svelte";
  import { place, type PatientPanel } from "../place.svelte";
  import { aboard } from "../transport/trip.svelte";

  const { patient }: { patient: Patient } = $props();
  const tag: string = $derived(patient.id);
  const open = (kind: PatientPanel) => (): void => place.open({ kind, patient: tag });

  function depart(): void {
    aboard.add([tag]);
    place.go("transport");
  }

  const steps: Record<NextStep, [string, () => unknown]> = $derived({
    triage: ["Triage", open("retriage")],
    move: [
      `To ${AREAS[patient.own_area ?? "loading"]}`,
      () => actions.act({ move: { tag, area: patient.own_area ?? "loading" } }),
    ],
    ready: ["Ready to load", () => actions.act({ move: { tag, area: "loading" } })],
    request: ["Request a destination", () => actions.act({ request_destination: { tags: [tag] } })],
    depart: ["Add to a trip", depart],
    crew_record: ["Write the patient record", open("record")],
  });
  const step: [string, () => unknown] | undefined = $derived(
    patient.undone ? ["Restore", open("history")] : patient.next_step ? steps[patient.next_step] : undefined,
  );
</script>

{#if step}<button class="main" onclick={step[1]}>{step[0]}</button>{/if}
