<script lang="ts">
  import Choices from "../parts/controls/Choices.svelte";
  import { toggled } from "../parts/words";

  let { names, chosen = $bindable() }: { names: string[]; chosen: string[] } = $props();
</script>

<Choices label="Which hospitals" options={names} {chosen} choose={(name) => (chosen = toggled(chosen, name))} />
<div class="wrap">
  <button onclick={() => (chosen = names)}>Choose every one</button>
  <button onclick={() => (chosen = [])}>Choose none</button>
</div>
