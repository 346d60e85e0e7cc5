<script lang="ts">
  import type { Scene } from "../../api/types";
  import Paperwork from "../../paper/Paperwork.svelte";
  import Sheet from "../Sheet.svelte";

  const { scene }: { scene: Scene } = $props();
</script>

<Sheet title="Forms and exports"><Paperwork {scene} /></Sheet>
