<script lang="ts">
  import Dialog from "../Dialog.svelte";
  import { shortcuts } from "./keys.svelte";

  const { close }: { close: () => void } = $props();
  const EVERYWHERE: [string, string][] = [
    ["↑ ↓", "Move in a list"],
    ["Enter", "Act on the row"],
    ["Esc", "Leave a field, or close a dialog"],
  ];
  const keys: [string, string][] = $derived(
    [...shortcuts].map(([key, { words }]): [string, string] => [key.toUpperCase(), words]).sort(),
  );
</script>

<Dialog title="Keys" {close}>
  <table class="sheet">
    <tbody>
      {#each [...EVERYWHERE, ...keys] as [key, words] (key)}
        <tr><th scope="row"><kbd>{key}</kbd></th><td>{words}</td></tr>
      {/each}
    </tbody>
  </table>
</Dialog>
