<!-- The frame of a panel: a way back, a title, what scrolls, and what stays at the foot. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Badge from "../parts/patients/Badge.svelte";
  import type { Shown } from "../parts/words";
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
    {#if back}<button onclick={back}>Back</button>{/if}
    {#if category}<Badge {category} />{/if}
    <h1 class="one-line">{title}</h1>
  </div>
  <div class="stack scrolls grows">{@render children()}</div>
  {@render foot?.()}
</section>

<style>
  .title {
    display: flex;
    align-items: center;
    gap: 12px;
    min-height: var(--touch);
  }

  button {
    flex: none;
  }

  @media (max-width: 600px) {
    h1 {
      font-size: 22px;
    }
  }
</style>
