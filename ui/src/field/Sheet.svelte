<!-- The frame of a panel: a way back, a title, what scrolls, and what stays at the foot. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import IconButton from "../parts/controls/IconButton.svelte";
  import Badge from "../parts/patients/Badge.svelte";
  import type { Shown } from "../parts/words";
  import { size } from "../state/size.svelte";
  import { place } from "./place.svelte";

  interface Props {
    title: string;
    category?: Shown;
    back?: (() => void) | null;
    children: Snippet;
    foot?: Snippet;
  }

  const { title, category, back = place.back, children, foot }: Props = $props();
</script>

<section class="stack" aria-label={title}>
  <div class="title">
    {#if back}<IconButton icon="back" label="Back" isBare={size.isPhone} onclick={back} />{/if}
    {#if category}<Badge {category} />{/if}
    <h1 class="few-lines">{title}</h1>
  </div>
  <div class="stack scrolls grows">{@render children()}</div>
  {@render foot?.()}
</section>

<style>
  .title {
    display: flex;
    align-items: center;
    flex: none;
    gap: 10px;
    min-height: var(--touch);
  }

  .title > :global(button) {
    flex: none;
  }
</style>
