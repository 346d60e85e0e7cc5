<script lang="ts">
  import type { HospitalRoom } from "../api/types";
  import Room from "../parts/destinations/Room.svelte";
  import { reportOf, servicesOf } from "../parts/words";

  const {
    hospitals,
    chosen,
    choose,
  }: { hospitals: HospitalRoom[]; chosen: string | null; choose: (name: string) => void } = $props();
  let list: HTMLElement | undefined = $state();

  $effect(() => {
    if (chosen) list?.querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: "nearest" });
  });
</script>

<div class="stack scrolls grows" role="group" aria-label="Hospitals" bind:this={list}>
  {#each hospitals as room (room.name)}
    <button class="choice" aria-pressed={room.name === chosen} onclick={() => choose(room.name)}>
      <span class="one-line"><b>{room.name}</b> <small>{servicesOf(room)}</small></span>
      <span class="room">
        {#if room.remaining}<Room left={room.remaining} />{/if}
        <small class="one-line">{reportOf(room)}</small>
      </span>
    </button>
  {/each}
</div>

<style>
  div {
    gap: 8px;
  }

  b {
    margin-right: 4px;
    font-size: 20px;
  }

  .room {
    display: flex;
    align-items: center;
    gap: 8px;
  }
</style>
