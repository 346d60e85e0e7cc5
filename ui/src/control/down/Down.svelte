<script lang="ts">
  import Fallback from "./Fallback.svelte";
  import { inHand } from "./kept";

  const held = inHand();
</script>

<Fallback fallback={held.fallback} known={held.known} />
