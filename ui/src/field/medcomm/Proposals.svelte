<!-- The Control Facility's own proposals, worked out on this tablet from what it knows. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Assignment, Proposals } from "../../api/types";
  import { assignmentsOf } from "../../parts/destinations/proposals";
  import Badge from "../../parts/patients/Badge.svelte";
  import Shortage from "../../parts/destinations/Shortage.svelte";
  import { actions } from "../../state/actions.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const PAGE = 40;
  let shown: number = $state(PAGE);
  // Asked afresh only after this person acts, so that what they agree to is what they read out.
  let proposed: Proposals | null = $state.raw(null);
  const latest = watched(() => ask("proposals", { incident: live.incident }));
  $effect(() => void (proposed ??= latest.current));
  const all: Assignment[] = $derived.by(() => assignmentsOf(proposed?.proposals ?? []));

  async function agree(assignments: Assignment[]): Promise<void> {
    await actions.act({ assign_each: { assignments } });
    proposed = await ask("proposals", { incident: live.incident });
  }
</script>

<Sheet title="Proposed destinations">
  <p class="soft">From the capacities on this tablet. Offer them to Control, and record those that it agrees to.</p>
  {#if proposed}
    <Shortage {proposed} />
    <ul class="stack" aria-label="Proposals">
      {#each proposed.proposals.slice(0, shown) as proposal (proposal.patient)}
        {@const patient = live.byId.get(proposal.patient)}
        <li class="card wrap">
          <Badge category={patient?.category ?? "not_assessed"} />
          <p class="grows">
            <b>{patient?.label} {proposal.hospital ? `to ${proposal.hospital}` : "has no place yet"}</b>
          </p>
          {#if proposal.hospital}
            <button aria-label="{patient?.label} Agreed" onclick={() => agree(assignmentsOf([proposal]))}>
              Agreed
            </button>
          {/if}
          <small class="reason">{proposal.reasons.join(". ")}.</small>
        </li>
      {:else}
        <li class="soft">Nobody needs a destination.</li>
      {/each}
    </ul>
    {#if proposed.proposals.length > shown}<button onclick={() => (shown += PAGE)}>Show more</button>{/if}
  {/if}
  {#snippet foot()}
    <button class="main" disabled={all.length === 0} onclick={() => place.save({ assign_each: { assignments: all } })}>
      Control agreed to all {all.length}
    </button>
  {/snippet}
</Sheet>

<style>
  li > p {
    flex-basis: 0;
  }

  .reason {
    flex-basis: 100%;
  }
</style>
