<script lang="ts">
  import type { Scene } from "../../api/types";
  import Review from "../../paper/Review.svelte";
  import Sheet from "../Sheet.svelte";

  const { scene }: { scene: Scene } = $props();
</script>

<Sheet title="After-action review"><Review {scene} /></Sheet>
