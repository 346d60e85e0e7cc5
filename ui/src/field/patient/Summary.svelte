<script lang="ts">
  import type { Patient } from "../../api/types";
  import { destinationOf, placeOf, warningsOf } from "../../parts/words";
  import { live } from "../../state/live.svelte";

  const { patient }: { patient: Patient } = $props();
  const relatives: string[] = $derived(
    live.patients.flatMap(({ id, family, label }) =>
      family && family === patient.family && id !== patient.id ? label : [],
    ),
  );
  const lines: unknown[] = $derived([
    patient.name,
    patient.stage === "on_scene" && placeOf(patient),
    destinationOf(patient),
    patient.trauma_step && `Trauma step ${patient.trauma_step}`,
    patient.criteria?.join(", "),
    patient.contamination === "decontaminated" && "Decontaminated",
    patient.found_at && `Found at ${patient.found_at}`,
    relatives.length > 0 && `Family of ${relatives.join(", ")}`,
  ]);
</script>

<div class="card">
  <p><b>{patient.tags.length ? `Tag ${[...patient.tags].reverse().join(", was ")}` : "No tag"}</b></p>
  {#each warningsOf(patient) as [, warning] (warning)}<p class="warning">{warning}</p>{/each}
  {#each lines.filter(Boolean) as line, place (place)}<p>{line}</p>{/each}
</div>

<style>
  .warning {
    color: var(--attention);
    font-weight: 700;
  }
</style>
