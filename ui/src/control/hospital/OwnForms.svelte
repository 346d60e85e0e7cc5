<script lang="ts">
  import { followed, nameOf } from "./following.svelte";
  import IncidentForms from "./IncidentForms.svelte";

  const own = followed();
</script>

<h1>Forms</h1>
{#each own.view?.incidents ?? [] as incident (incident.id)}
  <h2>{nameOf(incident)}</h2>
  <IncidentForms incident={incident.id} hospital={own.hospital} />
{:else}
  <p class="soft">An incident's forms are here while it is open, and for a day after.</p>
{/each}
