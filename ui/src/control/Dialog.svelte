<script lang="ts">
  import type { Snippet } from "svelte";
  import Badge from "../parts/Badge.svelte";
  import type { Shown } from "../parts/words";
  import { actions } from "../state/actions.svelte";

  const {
    title,
    category,
    close,
    children,
  }: { title: string; category?: Shown; close: () => void; children: Snippet } = $props();
</script>

<dialog class="card" aria-label={title} onclose={close} {@attach (dialog) => dialog.showModal()}>
  <div class="stack">
    <div class="title">
      {#if category}<Badge {category} />{/if}
      <h1 class="grows">{title}</h1>
      <button onclick={close}>Back</button>
    </div>
    {#if actions.problem}<p class="card attention" role="alert">{actions.problem}</p>{/if}
    {@render children()}
  </div>
</dialog>

<style>
  dialog {
    width: 620px;
    margin: 8vh auto;
    padding: 18px;
    color: inherit;
  }

  dialog::backdrop {
    background: #0b122099;
  }

  .title {
    display: flex;
    align-items: center;
    gap: 12px;
  }
</style>
