<!-- The picture as it stood at one moment. -->
<script lang="ts">
  import { ask } from "../api/station";
  import type { IncidentId, Replay, Timestamp } from "../api/types";
  import { STAGES } from "../api/words";
  import { optionsOf } from "../parts/controls/options";
  import Badge from "../parts/patients/Badge.svelte";
  import Counts from "../parts/patients/Counts.svelte";
  import { time } from "../state/clock.svelte";
  import { live } from "../state/live.svelte";

  const { incident, at }: { incident: IncidentId; at: Timestamp } = $props();
  const MOST_SHOWN = 60;
  let then: Replay | null = $state.raw(null);
  let isAsking = false;
  let wanted: Timestamp | null = null;

  /** One at a time, and always the latest, however fast the slider moves. */
  async function follow(at: Timestamp): Promise<void> {
    wanted = at;
    if (isAsking) return;
    for (isAsking = true; wanted !== null;) {
      const question = { incident, at: wanted };
      wanted = null;
      then = await ask("replay", question).catch(() => then);
    }
    isAsking = false;
  }

  $effect(() => void (live.turn, follow(at)));
</script>

{#if then}
  <section class="sides" aria-label="At that time">
    <div class="card stack">
      <Counts counts={then.summary.counts} />
      {#each optionsOf(STAGES) as [stage, words] (stage)}
        {@const patients = then.patients.filter((patient) => patient.stage === stage)}
        <div class="wrap">
          <b>{words}: {patients.length}</b>
          {#each patients.slice(0, MOST_SHOWN) as { id, label, category, hospital } (id)}
            <span><Badge category={category ?? "not_assessed"} /> {label}{hospital ? ` ${hospital}` : ""}</span>
          {/each}
          {#if patients.length > MOST_SHOWN}<span>and {patients.length - MOST_SHOWN} more</span>{/if}
        </div>
      {/each}
    </div>
    <ol class="card" aria-label="Just before">
      {#each then.lines as [label, { entry, at, text }] (entry.join())}
        <li>{time(at)} <b>{label ?? ""}</b> {text}</li>
      {:else}
        <li class="soft">Nothing had been recorded.</li>
      {/each}
    </ol>
  </section>
{/if}

<style>
  .sides {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(480px, 100%), 1fr));
    gap: var(--gap);
    overflow-wrap: anywhere;
  }

  .wrap {
    align-items: center;
    gap: 4px 12px;
  }

  span {
    display: flex;
    align-items: center;
    gap: 4px;
  }
</style>
