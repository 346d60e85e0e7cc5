<script lang="ts">
  import type { RadioCall } from "../../api/types";
  import { time } from "../../state/clock.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { words, call }: { words: string; call?: RadioCall } = $props();
</script>

<Sheet title={call?.title ?? "Read this"}>
  <p class="card">{words}</p>
  {#snippet foot()}
    {#if call}
      <button
        class="main"
        disabled={call.advised_at !== null}
        onclick={() => place.save({ advise: { call: call.call, tags: call.patients } })}
      >
        Control advised{call.advised_at === null ? "" : ` ${time(call.advised_at)}`}
      </button>
    {/if}
  {/snippet}
</Sheet>

<style>
  p {
    font-size: clamp(22px, 4vw, 32px);
    line-height: 1.4;
  }
</style>
