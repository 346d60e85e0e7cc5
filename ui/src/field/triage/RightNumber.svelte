<script lang="ts">
  import type { Patient } from "../../api/types";
  import { Draft } from "../../state/draft.svelte";
  import TagField from "../entry/TagField.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
  const draft = new Draft(
    () => `right-number/${patient.id}`,
    () => ({ right_tag: "" }),
  );
  const { right_tag } = $derived(draft.value);
</script>

<Sheet title="{patient.label} · wrong number" category={patient.category}>
  <div class="columns">
    <div class="stack">
      <TagField bind:value={() => right_tag, (right_tag) => draft.set({ right_tag })} label="The number on the tag" />
    </div>
    <p>What you recorded under {patient.tags.at(-1)} moves to the right number.</p>
  </div>
  {#snippet foot()}
    <button
      class="main"
      disabled={!right_tag}
      onclick={() => place.save({ correct_tag: { tag: patient.id, right_tag } }, draft)}
    >
      Save number
    </button>
  {/snippet}
</Sheet>
