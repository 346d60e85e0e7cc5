<script lang="ts">
  import { SUPPLIES_TO_REQUEST } from "../../api/words";
  import Requests from "./Requests.svelte";
</script>

<section class="stack scrolls" aria-label="Supplies">
  <h2>Supplies · requested and received</h2>
  <div class="columns even">
    <Requests kind="supplies" usual={SUPPLIES_TO_REQUEST} />
  </div>
</section>
