<!-- Corrective actions. Each stays until someone closes it. -->
<script lang="ts">
  import type { CorrectiveAction } from "../api/types";
  import Folded from "../parts/forms/Folded.svelte";
  import { joined } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { dayAndTime } from "../state/clock.svelte";

  const { all, namesIncident = false }: { all: CorrectiveAction[]; namesIncident?: boolean } = $props();
</script>

<ul class="entries" aria-label="Corrective actions">
  {#each all as { id: action, incident, incident_name, text: words, finding, owner, due, is_overdue, closing } (action.join())}
    <li class="entry">
      <p>
        {#if is_overdue}<mark class="attention">Overdue</mark>{/if}
        <b>{words}</b><br />
        <small>{joined([owner, `due ${due}`, namesIncident && incident_name, finding && `from: ${finding}`])}</small>
        {#if closing}<br /><small>{joined([`Closed ${dayAndTime(closing.at)}`, closing.by, closing.note])}</small>{/if}
      </p>
      {#if closing}
        <button
          aria-label="{words}: Reopen"
          onclick={() => actions.act({ undo: { entries: closing.entries } }, { incident })}
        >
          Reopen
        </button>
      {:else}
        <Folded
          label="Change"
          of={words}
          fields={[
            { name: "owner", label: "Owner", required: true, value: owner },
            { name: "due", label: "Due", kind: "date", required: true, value: due },
          ]}
          button="Save the change"
          submit={({ text }) =>
            actions.act(
              { reassign_action: { action, owner: text("owner") ?? "", due: text("due") ?? "" } },
              { incident },
            )}
        />
        <Folded
          label="Done"
          of={words}
          fields={[{ name: "note", label: "What was done" }]}
          button="Close the action"
          submit={({ text }) => actions.act({ close_action: { action, note: text("note") } }, { incident })}
        />
      {/if}
    </li>
  {:else}
    <li class="soft">No corrective action is open.</li>
  {/each}
</ul>
