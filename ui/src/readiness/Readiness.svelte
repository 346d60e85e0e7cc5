<!-- Between incidents: what is due, training, exercises, liaisons and kits. The same on a tablet and at the desk. -->
<script lang="ts">
  import { ask } from "../api/station";
  import Actions from "../critique/Actions.svelte";
  import Reports from "../critique/Reports.svelte";
  import Choices from "../parts/controls/Choices.svelte";
  import { watched } from "../state/live.svelte";
  import { notes } from "../state/notes.svelte";
  import Exercises from "./Exercises.svelte";
  import Kits from "./Kits.svelte";
  import Liaisons from "./Liaisons.svelte";
  import Training from "./Training.svelte";

  const { isAtDesk }: { isAtDesk: boolean } = $props();
  const PARTS = ["Due", "Training", "Exercises", "Liaisons", "Kits"] as const;
  let part: (typeof PARTS)[number] = $state("Due");
  const plans = watched(() => ask("plans", {}));
  const chosen: string | null = $derived(notes.get<string | null>("plan", null));
  const readiness = watched(() => ask("readiness", { plan: chosen }));
  const due = watched(() => ask("due", {}));
</script>

<div class="entry on-screen">
  <Choices label="Readiness" options={PARTS} chosen={part} choose={(one: typeof part) => (part = one)} />
  <select aria-label="Plan" bind:value={() => readiness.current?.plan ?? "", (id) => notes.set("plan", id || null)}>
    <option value="">Choose a plan</option>
    {#each plans.current ?? [] as { id, name } (id)}<option value={id}>{name}</option>{/each}
  </select>
</div>
{#if part === "Due"}
  <div class="panels">
    <section class="card stack" aria-label="Overdue">
      <h2>Training, exercises, liaisons and kits</h2>
      <ul class="entries">
        {#each readiness.current?.overdue ?? [] as line, place (place)}
          <li>{line}</li>
        {:else}
          <li class="soft">{readiness.current ? "Nothing is overdue." : "Choose your plan."}</li>
        {/each}
      </ul>
    </section>
    {#if due.current}
      <section class="card stack" aria-label="Open actions">
        <h2>Corrective actions</h2>
        <Actions all={due.current.actions} namesIncident />
      </section>
      <section class="card stack" aria-label="Reports owed">
        <h2>Reports</h2>
        <Reports all={due.current.reports} namesIncident />
      </section>
    {/if}
  </div>
{:else if !readiness.current}
  <p class="soft">Choose your plan.</p>
{:else if part === "Training"}
  <Training readiness={readiness.current} />
{:else if part === "Exercises"}
  <Exercises readiness={readiness.current} />
{:else if part === "Liaisons"}
  <Liaisons all={readiness.current.liaisons} plan={readiness.current.plan} mayName={() => isAtDesk} />
{:else}
  {#key readiness.current.plan}<Kits readiness={readiness.current} />{/key}
{/if}

<style>
  .entry > :global(:first-child) {
    flex: 3 1 28em;
  }

  select {
    flex: 1 1 12em;
    width: auto;
  }
</style>
