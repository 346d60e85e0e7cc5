<!-- The words to read out. Its height is fixed, so that nothing around it moves. A tap shows them in large type. -->
<script lang="ts">
  import type { RadioCall } from "../../api/types";
  import { place } from "../place.svelte";

  interface Props {
    heading?: string;
    words: string;
    /** With this, it can be marked "Control advised". */
    call?: RadioCall;
    urgent?: boolean;
    lines?: number;
    /** To twice as many lines, where that moves nothing. */
    canGrow?: boolean;
  }

  const { heading, words, call, urgent = false, lines = 4, canGrow = false }: Props = $props();
</script>

<button
  class="choice"
  class:attention={urgent}
  style:min-height="{lines * 20 + 8}px"
  onclick={() => place.open({ kind: "call", words, call })}
>
  <span class="few-lines" style:--lines={canGrow ? 2 * lines : lines}>
    {#if heading}<b>{heading}.</b>{/if}
    {words}
  </span>
</button>

<style>
  button.choice {
    width: 100%;
    padding: 0 8px;
    font-size: var(--small);
    line-height: 20px;
  }
</style>
