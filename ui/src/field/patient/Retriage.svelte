<script lang="ts">
  import type { Category, Patient } from "../../api/types";
  import { live } from "../../state/live.svelte";
  import Colors from "../entry/Colors.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();

  async function retriage(category: Category): Promise<void> {
    const tag = patient.id;
    if ((await place.save({ retriage: { tag, category } })) && live.byId.get(tag)?.new_tag_due)
      place.open({ kind: "new-tag", patient: tag });
  }

  function guide(child: boolean): void {
    const tag = patient.id;
    place.back();
    place.openGuide(child, tag);
  }
</script>

<Sheet title="{patient.label} · what are they now?" category={patient.category}>
  <Colors choose={retriage} />
  {#snippet foot()}
    <div class="spread">
      <button onclick={() => guide(false)}>Guide: adult</button>
      <button onclick={() => guide(true)}>Guide: child</button>
    </div>
  {/snippet}
</Sheet>
