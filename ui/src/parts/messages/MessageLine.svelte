<!-- One message, and how far it has got. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Message } from "../../api/types";
  import { time } from "../../state/clock.svelte";

  const { message, about = "", children }: { message: Message; about?: string; children?: Snippet } = $props();
  const state: string = $derived.by(() => {
    const { is_unread, read_by, delivered_at } = message;
    const [first] = read_by;
    if (is_unread) return "New";
    if (first) return `Read ${time(first[1])} by ${read_by.map(([who]) => who).join(", ")}`;
    if (delivered_at === null) return "Not delivered yet: no link, or no page open";
    return `Delivered ${time(delivered_at)}, not read`;
  });
</script>

<p>
  {time(message.at)} <b title={message.by}>{message.from}</b> to {message.to}{about}<br />
  {message.text}<br />
  <small class:waits={message.is_unread || message.delivered_at === null}>{state}</small>
  {@render children?.()}
</p>

<style>
  .waits {
    color: var(--attention);
    font-weight: 650;
  }
</style>
