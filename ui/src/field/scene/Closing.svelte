<script lang="ts">
  import { ask } from "../../api/station";
  import type { RadioCall, Scene } from "../../api/types";
  import Reconciliation from "../../parts/Reconciliation.svelte";
  import { time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import CallToMake from "../medcomm/CallToMake.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { scene }: { scene: Scene } = $props();
  let closing: string = $state("");
  const post = watched(() => ask("command_post", { incident: live.incident }));
  const allClear: RadioCall | undefined = $derived(post.current?.calls.find(({ call }) => call === "all_clear"));
  const isClear: boolean = $derived(!live.patients.some(({ transportable }) => transportable));
</script>

<Sheet title="All clear and closing">
  {#if allClear}
    <CallToMake
      heading={allClear.advised_at === null
        ? "The words to read"
        : `Control was advised at ${time(allClear.advised_at)}`}
      call={allClear}
      isDue={isClear && allClear.advised_at === null}
      lines={3}
      canGrow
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
