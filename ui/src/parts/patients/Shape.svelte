<!-- Drawn, since fonts differ in these shapes and some lack them. -->
<script lang="ts">
  import type { Shown } from "../words";

  const { category }: { category: Shown } = $props();
  const PATHS: Record<Shown, string> = {
    immediate: "M10 1 20 19H0z",
    delayed: "M10 0 20 10 10 20 0 10z",
    minor: "M10 1a9 9 0 1 0 0 18 9 9 0 0 0 0-18z",
    deceased: "M2 2h16v16H2z",
    not_assessed: "M2 8h16v4H2z",
  };
</script>

<svg viewBox="0 0 20 20" aria-hidden="true"><path d={PATHS[category]} /></svg>

<style>
  svg {
    flex: none;
    width: 0.8em;
    height: 0.8em;
    fill: currentColor;
  }
</style>
