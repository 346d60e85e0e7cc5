<!-- A tag from the keypad, the camera, a keyboard, or a scanner that types. It hears keys wherever the focus is. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Keypad from "./Keypad.svelte";
  import Scanner from "./scan/Scanner.svelte";

  interface Props {
    value: string;
    label: string;
    placeholder?: string;
    /** Called when a whole tag has been read by the camera, or ended with Enter. */
    scanned?: (tag: string) => void;
    /** Takes the place of the Scan button, for a screen that has its own. */
    beside?: Snippet;
    scanning?: boolean;
  }

  let { value = $bindable(), label, placeholder = "", scanned, beside, scanning = $bindable(false) }: Props = $props();
  let input: HTMLInputElement | undefined = $state();
  /** The next scan replaces a finished one, and must not be joined to it. */
  let finished = false;

  function hear(key: KeyboardEvent): void {
    const elsewhere = key.target !== input && key.target instanceof HTMLInputElement;
    if (!input || elsewhere || input.closest("[inert]") || key.ctrlKey || key.metaKey || key.altKey) return;
    if (key.target === input && (key.key === "Enter" || key.key === "Tab") && value) finish(value);
    if (key.key.length !== 1 || (key.key === " " && key.target !== input)) return;
    input.focus();
    if (finished) input.select();
    finished = false;
  }

  function finish(tag: string): void {
    [value, finished] = [tag, true];
    scanned?.(tag);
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
      class:long={value.length > 8}
      aria-label="Tag number"
      data-takes-scans
      {placeholder}
      inputmode="none"
      autocomplete="off"
      spellcheck="false"
    />
  </label>
  {#if beside}{@render beside()}{:else}<button onclick={() => (scanning = true)}>Scan</button>{/if}
</div>
<Keypad type={(key) => edit(value + key)} erase={() => edit(value.slice(0, -1))} />
{#if scanning}<Scanner read={finish} close={() => (scanning = false)} />{/if}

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
