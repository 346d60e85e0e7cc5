<!-- A few patients by color and number, each a way to their page. -->
<script lang="ts">
  import type { PatientId } from "../../api/types";
  import { live } from "../../state/live.svelte";
  import Badge from "./Badge.svelte";

  const { ids, open }: { ids: PatientId[]; open: (patient: PatientId) => void } = $props();
  const PAGE = 24;
  let shown: number = $state(PAGE);
</script>

{#each live.some(ids.slice(0, shown)) as patient (patient.id)}
  <button class="patient" onclick={() => open(patient.id)}>
    <Badge category={patient.category} />{patient.label}
    {#if patient.stage === "arrived"}<small>arrived</small>{/if}
  </button>
{/each}
{#if ids.length > shown}<button onclick={() => (shown += 4 * PAGE)}>{ids.length - shown} more</button>{/if}

<style>
  .patient {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 0 10px 0 6px;
    border-color: var(--line);
    color: var(--ink);
  }
</style>
