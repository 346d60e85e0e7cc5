<script lang="ts">
  import { ICONS, type IconName } from "./icons";

  const { name, size = 24 }: { name: IconName; size?: number } = $props();
  const Shown: (typeof ICONS)[IconName] = $derived(ICONS[name]);
</script>

<Shown {size} />
