<!-- A tag from the keypad, a keyboard, or a scanner that types. It hears keys wherever the focus is. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Keypad from "./Keypad.svelte";

  interface Props {
    value: string;
    label: string;
    placeholder?: string;
    beside?: Snippet;
  }

  let { value = $bindable(), label, placeholder = "", beside }: Props = $props();
  let input: HTMLInputElement | undefined = $state();
  /** A scanner ends with Enter. The next scan replaces this one, and must not be joined to it. */
  let finished = false;

  function hear(key: KeyboardEvent): void {
    if (!input || input.closest("[inert]") || key.ctrlKey || key.metaKey || key.altKey) return;
    if (key.target === input && (key.key === "Enter" || key.key === "Tab")) finished = true;
    if (key.key.length !== 1 || (key.key === " " && key.target !== input)) return;
    input.focus();
    if (finished) input.select();
    finished = false;
  }

  function edit(next: string): void {
    [value, finished] = [next, false];
  }
</script>

<svelte:window onkeydowncapture={hear} />

<div class="field">
  <label class="grows">
    <span class="one-line soft">{label}</span>
    <input
      bind:this={input}
      bind:value
      class:long={value.length > 11}
      aria-label="Tag number"
      {placeholder}
      inputmode="none"
      autocomplete="off"
      spellcheck="false"
    />
  </label>
  {@render beside?.()}
</div>
<Keypad type={(key) => edit(value + key)} erase={() => edit(value.slice(0, -1))} />

<style>
  .field {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    padding: 0 6px 0 12px;
    border: 3px solid var(--action);
    border-radius: var(--radius);
    background: var(--card);
  }

  label {
    position: relative;
  }

  span {
    position: absolute;
    inset: 5px 0 auto;
  }

  input {
    height: 86px;
    padding: 22px 0 0;
    border: 0;
    outline: 0;
    font-size: 42px;
    font-weight: 750;
    text-transform: uppercase;
  }

  input.long {
    font-size: 24px;
  }

  @media (max-width: 600px) {
    span {
      top: 1px;
    }

    input {
      height: 60px;
      padding-top: 18px;
      font-size: 30px;
    }
  }
</style>
