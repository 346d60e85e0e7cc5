<script lang="ts">
  import Readiness from "../../readiness/Readiness.svelte";
</script>

<h1>Readiness</h1>
<Readiness isAtDesk />
