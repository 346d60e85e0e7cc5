<!-- What a station must admit about itself. -->
<script lang="ts">
  import { live } from "../../state/live.svelte";
  import { counted } from "../words";
</script>

{#if live.board?.unreadable}
  <p class="card attention">
    {counted(live.board.unreadable, "record")} cannot be shown by this version of Tarpline, so the counts may be short. They
    are kept and passed on. Update Tarpline.
  </p>
{/if}
{#if live.board?.forks}
  <p class="card attention">
    A tablet or server sent records that contradict its earlier ones ({live.board.forks}). They are kept apart. Tell
    your administrator.
  </p>
{/if}
