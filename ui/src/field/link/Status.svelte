<script lang="ts">
  import Stations from "../../parts/Stations.svelte";
  import Sheet from "../Sheet.svelte";
</script>

<Sheet title="Who is in touch"><Stations /></Sheet>
