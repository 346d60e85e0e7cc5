<!-- Shows while a message is unread, and tells its sender that it has come. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { IncidentId, Message } from "../../api/types";
  import Icon from "../../parts/Icon.svelte";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";

  const incident: IncidentId = $derived(live.incident);
  const messages = watched(
    () => ask("messages", { incident }),
    () => incident,
  );
  const unread: Message[] = $derived(
    messages.isStale ? [] : (messages.current ?? []).filter(({ is_unread }) => is_unread),
  );

  $effect(() => {
    const come = unread.filter(({ delivered_at }) => delivered_at === null).map(({ id }) => id);
    if (come.length) void actions.quietly({ receive_messages: { messages: come, read: false } }, incident);
  });
</script>

{#if unread.length}
  <button
    class="iconed attention"
    aria-label={counted(unread.length, "new message")}
    onclick={() => place.open({ kind: "messages" })}
  >
    <Icon name="message" />{unread.length}
  </button>
{/if}

<style>
  button.iconed {
    grid-area: messages;
    gap: 2px;
    margin-left: 2px;
    padding: 0 4px;
  }
</style>
