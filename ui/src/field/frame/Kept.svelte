<!-- One screen, which stays as it was while another is in view, or a page lies over it. -->
<script lang="ts">
  import type { Component } from "svelte";
  import type { Scene } from "../../api/types";
  import { tellIfInView, whileInView } from "../../state/in-view.svelte";
  import { givenScene, type Page } from "../page";
  import Layer from "./Layer.svelte";

  const { page, scene, isCurrent, isCovered }: { page: Page; scene: Scene; isCurrent: boolean; isCovered: boolean } =
    $props();
  tellIfInView(() => isCurrent);
  const shown = whileInView(() => scene);
  const Shown: Component<{ scene: Scene }> = $derived(givenScene(page));
</script>

<Layer isScreen isAway={isCovered || !isCurrent}><Shown scene={shown.current} /></Layer>
