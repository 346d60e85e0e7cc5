<!-- An aid station's own list: who is coming, who is there, and sending them on. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Patient, Scene, Site } from "../../api/types";
  import Badge from "../../parts/patients/Badge.svelte";
  import { joined, whereIs, whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live, watched } from "../../state/live.svelte";
  import TransferForm from "../../support/TransferForm.svelte";
  import Sheet from "../Sheet.svelte";

  const { site: hospital, scene }: { site: string; scene: Scene } = $props();
  const sites = watched(() => ask("sites", { incident: live.incident }));
  const site: Site | undefined = $derived(sites.current?.find(({ name }) => name === hospital));
  let leaving: string | null = $state(null);
</script>

{#snippet who(patient: Patient)}
  <p>
    <Badge category={patient.category} /> <b>{patient.label}</b><br />
    <small>{joined([whoIs(patient), whereIs(patient)])}</small>
  </p>
{/snippet}

<Sheet title={hospital}>
  <h2>Coming · {site?.coming.length ?? 0}</h2>
  <ul class="stack" aria-label="Coming">
    {#each live.some(site?.coming ?? []) as patient (patient.id)}
      <li class="card entry">
        {@render who(patient)}
        <button
          class="primary"
          aria-label="{patient.label}: Arrived"
          onclick={() => actions.act({ arrive: { tag: patient.id, hospital } })}
        >
          Arrived
        </button>
      </li>
    {/each}
  </ul>
  <h2>Here · {site?.here.length ?? 0}</h2>
  <ul class="stack" aria-label="Here">
    {#each live.some(site?.here ?? []) as patient (patient.id)}
      {@const { id: tag, label, transfer } = patient}
      <li class="card entry">
        {@render who(patient)}
        {#if !transfer}
          <button
            aria-label="{label}: Ask for a hospital"
            onclick={() => actions.act({ request_transfer: { tag, hospital } })}
          >
            Ask for a hospital
          </button>
        {/if}
        <button
          aria-label="{label}: Send on"
          aria-pressed={leaving === tag}
          onclick={() => (leaving = leaving === tag ? null : tag)}
        >
          Send on
        </button>
        <button
          aria-label="{label}: Discharge"
          onclick={() => actions.act({ at_hospital: { tag, hospital, outcome: "discharged" } })}
        >
          Discharge
        </button>
        {#if leaving === tag}
          <div class="leaving">
            <TransferForm
              {tag}
              {hospital}
              hospitals={scene.hospitals}
              to={transfer?.hospital ?? null}
              act={(command) => actions.act(command)}
            />
          </div>
        {/if}
      </li>
    {/each}
  </ul>
</Sheet>

<style>
  .leaving {
    width: 100%;
  }
</style>
