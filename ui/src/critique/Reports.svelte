<!-- What the plan wants sent or held after an incident, and by when. -->
<script lang="ts">
  import type { ReportDue } from "../api/types";
  import { joined } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { dayAndTime } from "../state/clock.svelte";

  const { all, namesIncident = false }: { all: ReportDue[]; namesIncident?: boolean } = $props();
  const stateOf = ({ done, due_at, is_review }: ReportDue): string => {
    if (done) return `${is_review ? "Recorded" : "Sent"} ${dayAndTime(done[0])} · ${done[1]}`;
    return joined([due_at === null ? "Owed" : `Due ${dayAndTime(due_at)}`, is_review && "record it in the critique"]);
  };
</script>

<ul class="entries" aria-label="Reports">
  {#each all as one (one.incident + one.report + one.hospital)}
    {@const { incident, report, hospital } = one}
    {@const name = joined([report, hospital, namesIncident && one.incident_name])}
    <li class="entry">
      <p>
        {#if one.is_overdue}<mark class="attention">Overdue</mark>{/if}
        <b>{name}</b><br /><small>{stateOf(one)}</small>
      </p>
      {#if !one.done && !one.is_review}
        <button
          aria-label="{name}: Mark sent"
          onclick={() => actions.act({ send_report: { report, hospital: hospital ?? undefined } }, { incident })}
        >
          Mark sent
        </button>
      {/if}
    </li>
  {:else}
    <li class="soft">No report is owed.</li>
  {/each}
</ul>
