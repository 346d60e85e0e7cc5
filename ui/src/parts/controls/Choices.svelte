<!-- A row of buttons, of which some are pressed. -->
<script lang="ts" generics="Value">
  import type { Snippet } from "svelte";

  interface Props {
    label: string;
    /** Each value with its word, or words that are their own values. */
    options: readonly (readonly [Value, string] | (Value & string))[];
    chosen: Value | readonly Value[] | null | undefined;
    choose: (value: Value) => void;
    labelled?: boolean;
    /** Goes at the end of the row. */
    children?: Snippet;
  }

  const { label, options, chosen, choose, labelled = false, children }: Props = $props();
  const pairs: (readonly [Value, string])[] = $derived(
    options.map((option) => (typeof option === "string" ? [option, option] : option)),
  );
  const pressed: unknown[] = $derived(Array.isArray(chosen) ? chosen : [chosen]);
</script>

<div class="group" role="group" aria-label={label}>
  {#if labelled}<b aria-hidden="true">{label}</b>{/if}
  <div class="wrap">
    {#each pairs as [value, word], place (place)}
      <button type="button" aria-pressed={pressed.includes(value)} onclick={() => choose(value)}>{word}</button>
    {/each}
    {@render children?.()}
  </div>
</div>

<style>
  .group {
    display: grid;
    gap: 4px;
  }

  b {
    font-size: var(--small);
    font-weight: 600;
  }

  button {
    flex: 1 1 auto;
    padding: 0 10px;
  }
</style>
