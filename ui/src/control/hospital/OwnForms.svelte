<script lang="ts">
  import { ask } from "../../api/station";
  import Reports from "../../critique/Reports.svelte";
  import { watched } from "../../state/live.svelte";
  import { followed, nameOf } from "./following.svelte";
  import IncidentForms from "./IncidentForms.svelte";

  const own = followed();
  const due = watched(() => ask("due", {}));
  /** Those of today, and any that a report is still owed for. */
  const incidents: Record<string, string> = $derived(
    Object.fromEntries([
      ...(due.current?.reports.map(({ incident, incident_name }) => [incident, incident_name]) ?? []),
      ...(own.view?.incidents.map((one) => [one.id, nameOf(one)]) ?? []),
    ]),
  );
</script>

<h1>Forms</h1>
{#if due.current?.reports.length}
  <section class="card stack" aria-label="Reports owed">
    <h2>Reports that you owe</h2>
    <Reports all={due.current.reports} namesIncident />
  </section>
{/if}
{#each Object.entries(incidents) as [incident, name] (incident)}
  <h2>{name}</h2>
  <IncidentForms {incident} hospital={own.hospital} />
{:else}
  <p class="soft">An incident's forms are here while it is open, for a day after, and while you owe a report of it.</p>
{/each}
