<script lang="ts">
  import { ask } from "../../api/station";
  import type { RadioCall as Call, Scene } from "../../api/types";
  import Reconciliation from "../../parts/Reconciliation.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import RadioCall from "../medcomm/RadioCall.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { scene }: { scene: Scene } = $props();
  let closing: string = $state("");
  const post = watched(() => ask("command_post", { incident: live.incident }));
  const allClear: Call | undefined = $derived(post.current?.calls.find(({ call }) => call === "all_clear"));
  const isClear: boolean = $derived(!live.patients.some(({ transportable }) => transportable));
</script>

<Sheet title="All clear and closing">
  {#if allClear}
    <RadioCall
      heading={allClear.advised_at === null ? "Read to Control" : "Control advised"}
      words="“{allClear.words}”"
      call={allClear}
      lines={size.isPhone ? 5 : 3}
    />
  {/if}
  <Reconciliation open={place.openPatient} bind:closing />
  {#snippet foot()}
    {#if scene.status === "open"}
      <button class={isClear ? "main" : "attention"} onclick={() => place.save({ close_incident: {} })}>
        {closing}
      </button>
    {:else}
      <button class="main" onclick={() => place.save({ reopen_incident: {} })}>Reopen the incident</button>
    {/if}
  {/snippet}
</Sheet>
