<script lang="ts">
  import { ask } from "../../api/station";
  import { live, watched } from "../../state/live.svelte";
  import Requests from "./Requests.svelte";

  const USUAL = [
    "Triage tags",
    "Tourniquets",
    "Dressings",
    "Oxygen",
    "IV sets",
    "Backboards",
    "Blankets",
    "Burn kits",
    "Supply cache",
  ];
  const post = watched(() => ask("command_post", { incident: live.incident }));
</script>

<section class="stack scrolls" aria-label="Supplies">
  <h2>Supplies · requested and received</h2>
  <div class="columns even"><Requests kind="supplies" usual={USUAL} requests={post.current?.requests ?? []} /></div>
</section>
