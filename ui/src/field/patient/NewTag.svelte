<script lang="ts">
  import type { Patient } from "../../api/types";
  import { NEW_TAG_REASONS } from "../../api/words";
  import Choices from "../../parts/controls/Choices.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import TagField from "../entry/TagField.svelte";

  const { patient }: { patient: Patient } = $props();
  const draft = new Draft(
    () => `new-tag/${patient.id}`,
    () => ({ new_tag: "", reason: patient.new_tag_due ? (NEW_TAG_REASONS[0] ?? "") : "" }),
  );
</script>

<Sheet title="{patient.label} · new tag" category={patient.category}>
  <div class="columns">
    <div class="stack">
      <TagField
        bind:value={() => draft.value.new_tag, (new_tag) => draft.set({ new_tag })}
        label="The new tag's whole number"
      />
    </div>
    <div class="stack">
      {#if patient.new_tag_due}<p class="card attention">
          This patient has improved. The plan asks for a new tag, with the reason.
        </p>{/if}
      {#if patient.tags.length}
        <Choices
          label="Usual reasons"
          options={NEW_TAG_REASONS}
          chosen={draft.value.reason}
          choose={(reason) => draft.set({ reason })}
        />
        <TextField label="Reason" value={draft.value.reason} change={(reason) => draft.set({ reason })} />
        <p class="soft">The old tag, {patient.tags.at(-1)}, will still find this patient.</p>
      {:else}
        <p class="soft">This patient is already counted. Giving the tag here does not count them again.</p>
      {/if}
    </div>
  </div>
  {#snippet foot()}
    <button
      class="main"
      disabled={!draft.value.new_tag}
      onclick={() => place.save({ replace_tag: { tag: patient.id, ...draft.value } }, draft)}
    >
      Save tag
    </button>
  {/snippet}
</Sheet>
