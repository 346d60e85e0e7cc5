<script lang="ts">
  import Icon from "../Icon.svelte";
  import type { IconName } from "../icons";

  interface Props {
    icon: IconName;
    label: string;
    onclick: () => unknown;
    /** It has no room for its words, and keeps them as its name. */
    isBare?: boolean;
    class?: string;
    disabled?: boolean;
  }

  const { icon, label, onclick, isBare = false, class: look, disabled }: Props = $props();
</script>

<button class={["iconed", look, { bare: isBare }]} aria-label={isBare ? label : undefined} {disabled} {onclick}>
  <Icon name={icon} />{isBare ? "" : label}
</button>

<style>
  button.bare {
    flex: none;
    padding: 0;
  }
</style>
