<script lang="ts">
  import type { Category, Patient } from "../../api/types";
  import { isChildByAge } from "../../parts/words";
  import { live } from "../../state/live.svelte";
  import Colors from "../entry/Colors.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { patient }: { patient: Patient } = $props();
  const byAge: boolean | null = $derived(isChildByAge(patient));
  const why: string = $derived(byAge === null ? "" : ` (${byAge ? "JumpSTART" : "START"}, by their age)`);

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
      {#if byAge !== true}<button onclick={() => guide(false)}>Guide: adult{why}</button>{/if}
      {#if byAge !== false}<button onclick={() => guide(true)}>Guide: child{why}</button>{/if}
    </div>
  {/snippet}
</Sheet>
