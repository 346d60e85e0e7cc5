<script lang="ts">
  import LastAction from "../../parts/notices/LastAction.svelte";
  import Readiness from "../../readiness/Readiness.svelte";
  import { live } from "../../state/live.svelte";
  import Sheet from "../Sheet.svelte";
</script>

<Sheet title="Readiness">
  {#if live.board?.is_guest}
    <p>This is your own agency's. Go back to its records first, under Other incidents.</p>
  {:else}
    <Readiness isAtDesk={false} />
  {/if}
  {#snippet foot()}
    <!-- With no incident, the tablet's own bar is not there. -->
    {#if !live.scene}<LastAction />{/if}
  {/snippet}
</Sheet>
