<script lang="ts">
  import { ask } from "../../api/station";
  import { SUPPLIES_TO_REQUEST } from "../../api/words";
  import { live, watched } from "../../state/live.svelte";
  import Requests from "./Requests.svelte";

  const post = watched(() => ask("command_post", { incident: live.incident }));
</script>

<section class="stack scrolls" aria-label="Supplies">
  <h2>Supplies · requested and received</h2>
  <div class="columns even">
    <Requests kind="supplies" usual={SUPPLIES_TO_REQUEST} requests={post.current?.requests ?? []} />
  </div>
</section>
