<!-- Which facility gives this incident's destinations. With no neighbor it shows nothing. -->
<script lang="ts">
  import type { NeighbourInTouch, Scene } from "../../api/types";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";

  const { scene }: { scene: Scene } = $props();
  const neighbours: NeighbourInTouch[] = $derived(live.board?.neighbours ?? []);
  const sharers: NeighbourInTouch[] = $derived(
    neighbours.filter(({ station }) => scene.sharing?.facilities.some(([one]) => one === station)),
  );
  const holder: NeighbourInTouch | undefined = $derived(
    sharers.find(({ station }) => station === scene.sharing?.in_control),
  );
  const linked = ({ unlinked }: NeighbourInTouch): boolean => !unlinked;
  const offered: NeighbourInTouch[] = $derived((sharers.some(linked) ? sharers : neighbours).filter(linked));
</script>

{#if holder}
  <div class="card line" class:attention={!holder.in_touch}>
    <p class="grows"><b>{holder.name} has control{holder.in_touch ? "" : ", and is out of touch"}.</b></p>
    <button class:primary={!holder.in_touch} onclick={() => actions.act({ take_control: {} })}>Take control</button>
  </div>
{:else if offered.length && scene.status === "open"}
  <div class="wrap">
    <p class="grows">You have control. {sharers.some(linked) ? "It is shared." : "No neighbor has this incident."}</p>
    {#each offered as { station, name, in_touch } (station)}
      {#if !sharers.some(linked)}
        <button onclick={() => actions.act({ share_incident: { with: station } })}>Share with {name}</button>
      {/if}
      <button onclick={() => actions.act({ hand_over: { to: station } })}>
        Hand over to {name}{in_touch ? "" : " (out of touch)"}
      </button>
    {/each}
  </div>
{/if}

<style>
  div {
    flex: none;
    align-items: center;
  }
</style>
