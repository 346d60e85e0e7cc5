<!-- For a slip of the finger. A patient who has really changed is re-triaged, which keeps both categories. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { EntryId, Patient } from "../../api/types";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import { WORD } from "../../parts/words";
  import { live, watched } from "../../state/live.svelte";
  import Colors from "../entry/Colors.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
  const tag: string = $derived(patient.id);
  const last = watched(() => ask("last_tags", { incident: live.incident }));
  const entries: EntryId[] | undefined = $derived(last.current?.find((one) => one.patient === tag)?.entries);
</script>

<Sheet title="Correct {patient.label}" category={patient.category}>
  <p>Not {WORD[patient.category]}? Tap the color that you meant.</p>
  <Colors choose={(category) => place.save({ correct_category: { tag, category } })} />
  {#snippet foot()}
    <div class="spread">
      {#if patient.tags.length}
        <IconButton
          icon="details"
          label="Wrong number"
          onclick={() => place.swap({ kind: "right-number", patient: tag })}
        />
      {:else}
        <IconButton icon="triage" label="Give a tag" onclick={() => place.swap({ kind: "new-tag", patient: tag })} />
      {/if}
      <IconButton
        icon="remove"
        label="Remove"
        disabled={!entries}
        onclick={() => entries && place.save({ undo: { entries } })}
      />
      <IconButton icon="person" label="Open patient" onclick={() => place.swap({ kind: "patient", patient: tag })} />
    </div>
  {/snippet}
</Sheet>

<style>
  .spread {
    min-height: 72px;
  }

  @media (max-width: 600px) {
    .spread > :global(button) {
      flex-direction: column;
      gap: 0;
      padding: 0;
      font-size: var(--small);
    }
  }
</style>
