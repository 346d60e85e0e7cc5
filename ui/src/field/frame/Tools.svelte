<!-- Scan, Find and Undo, in the same places on every screen. -->
<script lang="ts">
  import IconButton from "../../parts/controls/IconButton.svelte";
  import LastAction from "../../parts/notices/LastAction.svelte";
  import { finder } from "../../state/finder.svelte";
  import { size } from "../../state/size.svelte";
  import { stillness } from "../board/stillness.svelte";
  import { place } from "../place.svelte";
  import { camera, scans } from "../scan/scans.svelte";

  const news: string | null = $derived(place.panels.length || finder.errand ? null : stillness.news);

  function find(): void {
    camera.wants = null;
    scans.find();
  }
</script>

<LastAction isCrowded={size.isPhone && !!news}>
  <IconButton icon="scan" label="Scan" onclick={() => (camera.wants = "tag")} />
  <IconButton icon="find" label="Find" onclick={find} />
  {#if news}<button class="news attention" onclick={stillness.sort}><span><b>Update.</b> {news}.</span></button>{/if}
</LastAction>

<style>
  button.news {
    display: flex;
    flex: 2 1 0;
    align-items: center;
    max-width: 640px;
    height: var(--touch);
    padding: 0 6px;
    font-size: var(--small);
    font-weight: 500;
    line-height: 18px;
    text-align: left;
  }

  span {
    max-height: 54px;
    overflow: hidden;
  }

  b {
    text-decoration: underline;
  }
</style>
