<!-- A tag from the keypad, the camera, a keyboard, or a scanner that types. It hears keys wherever the focus is. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { readsScans } from "../scan/scans.svelte";
  import Keypad from "./Keypad.svelte";

  interface Props {
    value: string;
    label: string;
    placeholder?: string;
    /** Called when a whole tag has been read by the camera, or ended with Enter. */
    scanned?: (tag: string) => void;
    beside?: Snippet;
  }

  let { value = $bindable(), label, placeholder = "", scanned, beside }: Props = $props();
  let input: HTMLInputElement | undefined = $state();
  /** The next scan replaces a finished one, and must not be joined to it. */
  let finished = false;

  /** The keys since the last pause. If a scanner typed them, they are the whole tag, whatever was in the field. */
  let run = { text: "", began: 0, last: -Infinity };
  const [PAUSE_MILLISECONDS, SCANNED_KEY_MILLISECONDS, LEAST_KEYS] = [600, 50, 3];

  function entered(at: number): string {
    const isScan = run.text.length >= LEAST_KEYS && at - run.began < run.text.length * SCANNED_KEY_MILLISECONDS;
    return isScan ? run.text : value;
  }

  function hear(key: KeyboardEvent): void {
    const elsewhere = key.target !== input && key.target instanceof HTMLInputElement;
    if (!input || elsewhere || input.closest("[inert]") || key.ctrlKey || key.metaKey || key.altKey) return;
    if (key.target === input && (key.key === "Enter" || key.key === "Tab") && value) finish(entered(key.timeStamp));
    if (key.key.length !== 1 || (key.key === " " && key.target !== input)) return;
    if (finished || key.timeStamp - run.last > PAUSE_MILLISECONDS) run = { text: "", began: key.timeStamp, last: 0 };
    run = { ...run, text: run.text + key.key, last: key.timeStamp };
    input.focus();
    if (finished) input.select();
    finished = false;
  }

  // An emptied field has been saved or cleared.
  $effect(() => void (value || (run = { ...run, last: -Infinity })));

  function finish(tag: string): void {
    [value, finished, run] = [tag, true, { ...run, text: "" }];
    scanned?.(tag);
  }

  function edit(next: string): void {
    [value, finished, run] = [next, false, { ...run, text: "" }];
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
      {@attach readsScans(finish)}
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
    gap: 4px;
  }

  .field > :global(button) {
    flex: none;
    align-self: stretch;
    padding: 0 8px;
  }

  label {
    position: relative;
  }

  span {
    position: absolute;
    inset: 6px 10px auto;
  }

  input {
    height: 84px;
    padding: 22px 8px 0;
    border: 2px solid var(--ring);
    outline: 0;
    font-size: 42px;
    font-weight: 750;
    text-transform: uppercase;
  }

  input.long {
    font-size: 24px;
  }

  ::placeholder {
    text-transform: none;
  }

  @media (max-width: 600px) {
    span {
      top: 2px;
    }

    input {
      height: var(--touch);
      padding-top: 17px;
      font-size: 28px;
    }
  }
</style>
