<!-- Scan, Find and Undo, in the same places on every screen. -->
<script lang="ts">
  import IconButton from "../../parts/controls/IconButton.svelte";
  import LastAction from "../../parts/notices/LastAction.svelte";
  import { finder } from "../../state/finder.svelte";
  import { size } from "../../state/size.svelte";
  import { stillness } from "../board/stillness.svelte";
  import { place } from "../place.svelte";
  import { camera, scans } from "../scan/scans.svelte";

  function find(): void {
    camera.isOpen = false;
    scans.find();
  }
</script>

<LastAction>
  <IconButton icon="scan" label="Scan" onclick={() => (camera.isOpen = true)} />
  <IconButton icon="find" label="Find" onclick={find} />
  {#if stillness.news && !place.panels.length && !finder.errand}
    {@const label = `${stillness.news} · Sort`}
    <IconButton
      icon="sort"
      label={size.isPhone ? "Sort" : label}
      aria-label={label}
      class="attention"
      onclick={stillness.sort}
    />
  {/if}
</LastAction>
