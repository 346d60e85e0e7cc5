<script lang="ts">
  import type { Alert, PatientId } from "../api/types";
  import { actions } from "../state/actions.svelte";
  import { live } from "../state/live.svelte";

  const { alerts, open }: { alerts: Alert[]; open: (patient: PatientId) => void } = $props();
  const MOST_PATIENT_BUTTONS = 4;
</script>

<ul class="stack" aria-label="Alerts">
  {#each alerts as alert, place (`${place} ${alert.text}`)}
    <li class="card attention wrap">
      <p>{alert.text}</p>
      <div class="wrap">
        {#each alert.remedies as { label, command } (label)}
          <button class="primary" onclick={() => actions.act(command)}>{label}</button>
        {/each}
        {#each live.some(alert.patients.slice(0, MOST_PATIENT_BUTTONS)) as patient (patient.id)}
          <button onclick={() => open(patient.id)}>Open {patient.label}</button>
        {/each}
      </div>
    </li>
  {/each}
</ul>

<style>
  li {
    align-items: center;
  }

  p {
    flex: 1 1 320px;
    font-weight: 600;
  }
</style>
