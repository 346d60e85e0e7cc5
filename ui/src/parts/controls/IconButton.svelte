<script lang="ts">
  import type { HTMLButtonAttributes } from "svelte/elements";
  import Icon from "../Icon.svelte";
  import type { IconName } from "../icons";

  /** A bare one has no room for its words, and keeps them as its name. */
  type Props = HTMLButtonAttributes & { icon: IconName; label: string; isBare?: boolean };

  const { icon, label, isBare = false, class: look, ...rest }: Props = $props();
</script>

<button class={["iconed", look, { bare: isBare }]} aria-label={isBare ? label : undefined} {...rest}>
  <Icon name={icon} />{isBare ? "" : label}
</button>

<style>
  button.bare {
    flex: none;
    padding: 0;
  }
</style>
