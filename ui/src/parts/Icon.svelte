<script lang="ts">
  import { iconOf, type IconName } from "./icons";

  const { name, size = 24 }: { name: IconName; size?: number } = $props();
</script>

<span class="icon" {@attach (holder) => holder.replaceChildren(iconOf(name, size))}></span>
