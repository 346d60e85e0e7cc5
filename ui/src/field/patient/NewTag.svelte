<script lang="ts">
  import type { Patient } from "../../api/types";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import TagField from "../TagField.svelte";

  const { patient }: { patient: Patient } = $props();
  const draft: string = $derived(`new-tag/${live.incident}/${patient.id}`);
  const tag: string = $derived(notes.get(draft, ""));

  async function save(): Promise<void> {
    if (!(await actions.act({ replace_tag: { tag: patient.id, new_tag: tag } }))) return;
    notes.set(draft, null);
    place.back();
  }
</script>

<Sheet title="{patient.label} · new tag" category={patient.category}>
  <TagField bind:value={() => tag, (text) => notes.set(draft, text || null)} label="The new tag's whole number" />
  {#snippet foot()}<button class="main" disabled={!tag} onclick={save}>Save tag</button>{/snippet}
</Sheet>
