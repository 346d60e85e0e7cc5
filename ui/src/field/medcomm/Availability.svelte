<script lang="ts">
  import type { Scene } from "../../api/types";
  import Room from "../../parts/destinations/Room.svelte";
  import { reportOf } from "../../parts/words";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { scene }: { scene: Scene } = $props();
</script>

<Sheet title="Hospital room: available and used">
  <p class="soft">Tap a hospital to enter a capacity heard by radio.</p>
  {#each scene.hospitals as room (room.name)}
    <button class="choice" onclick={() => place.open({ kind: "capacity", hospital: room.name })}>
      <span class="wrap">
        <span class="name"><b>{room.name}</b><br /><small>{reportOf(room)}</small></span>
        {#each [["Available", room.reported], ["Used", room.used], ["Left", room.remaining]] as const as [word, figures] (word)}
          <span class="figures">
            <small>{word}</small>{#if figures}<Room left={figures} />{:else}unknown{/if}
          </span>
        {/each}
      </span>
    </button>
  {/each}
</Sheet>

<style>
  .name {
    flex: 1 1 200px;
  }

  .figures {
    display: grid;
    width: 160px;
  }
</style>
