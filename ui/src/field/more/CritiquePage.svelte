<script lang="ts">
  import Critique from "../../critique/Critique.svelte";
  import { live } from "../../state/live.svelte";
  import Sheet from "../Sheet.svelte";
</script>

<Sheet title="Critique and reports"><Critique incident={live.incident} /></Sheet>
