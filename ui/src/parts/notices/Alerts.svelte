<script lang="ts">
  import type { Alert, PatientId } from "../../api/types";
  import { actions } from "../../state/actions.svelte";
  import PatientButtons from "../patients/PatientButtons.svelte";

  const { alerts, open }: { alerts: Alert[]; open: (patient: PatientId) => void } = $props();
</script>

<ul class="stack" aria-label="Alerts">
  {#each alerts as alert, place (`${place} ${alert.text}`)}
    <li class="card attention wrap">
      <p>{alert.text}</p>
      <div class="wrap">
        {#each alert.remedies as { label, command } (label)}
          <button class="primary" onclick={() => actions.act(command)}>{label}</button>
        {/each}
        <PatientButtons ids={alert.patients} {open} />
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
