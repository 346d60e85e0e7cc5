<script lang="ts">
  import Fallback from "./Fallback.svelte";
  import { inHand } from "./kept";

  const held = inHand();
</script>

<Fallback fallback={held.fallback} known={held.known}>
  {#if held.isHospital}
    <p class="card">
      <b>At the door,</b> go on scanning tags and logging arrivals. They are kept on this page, listed at its foot, and saved
      when the server is back. Give Control your room by phone or radio: the plan's steps for Control follow.
    </p>
  {/if}
</Fallback>
