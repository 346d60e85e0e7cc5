<!-- Its height is fixed, so that the lists above stay still. A tap shows the whole call in large type. -->
<script lang="ts">
  import type { RadioCall } from "../api/types";
  import { place } from "./place.svelte";

  /** With `call`, it can be marked "Control advised". */
  const {
    heading,
    words,
    call,
    urgent = false,
  }: { heading: string; words: string; call?: RadioCall; urgent?: boolean } = $props();
</script>

<button class="choice" class:attention={urgent} onclick={() => place.open({ kind: "call", words, call })}>
  <span><b>{heading}.</b> {words}</span>
</button>

<style>
  button.choice {
    width: 100%;
    height: var(--main-action);
    padding-block: 0;
  }

  span {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }

  @media (max-width: 600px) {
    span {
      font-size: 16px;
      -webkit-line-clamp: 4;
      line-clamp: 4;
    }
  }
</style>
