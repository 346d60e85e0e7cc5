<!-- On a phone, all that a tablet has beside its board. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import { live, watched } from "../../state/live.svelte";
  import Sheet from "../Sheet.svelte";
  import TripSide from "./TripSide.svelte";

  const transport = watched(() => ask("transport", { incident: live.incident }));
</script>

<Sheet title="Units and this trip"><TripSide transport={transport.current} /></Sheet>
