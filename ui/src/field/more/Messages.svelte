<script lang="ts">
  import { ask } from "../../api/station";
  import type { Message } from "../../api/types";
  import Choices from "../../parts/controls/Choices.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import MessageLine from "../../parts/messages/MessageLine.svelte";
  import { actions } from "../../state/actions.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import Sheet from "../Sheet.svelte";

  const USUAL = 2;
  const messages = watched(() => ask("messages", { incident: live.incident }));
  const addressees = watched(() => ask("addressees", { incident: live.incident }));
  const draft = new Draft(
    () => "message",
    () => ({ to: "control", text: "" }),
  );
  let isChoosing: boolean = $state(false);
  const offered = $derived(
    (addressees.current ?? []).filter(([to], place) => isChoosing || place < USUAL || to === draft.value.to),
  );
  /** Those that were new when the page was opened come first. Any later one joins at the end of them. */
  let fresh: string[] = [];
  const lines: Message[] = $derived.by(() => {
    const all = messages.current ?? [];
    fresh = [...new Set([...fresh, ...all.filter(({ is_unread }) => is_unread).map(({ id }) => id.join())])];
    const first = fresh.flatMap((id) => all.find((one) => one.id.join() === id) ?? []);
    return [...first, ...all.filter((one) => !first.includes(one)).reverse()];
  });

  function read({ id, reply_to }: Message): void {
    if (!draft.value.text) draft.set({ to: reply_to });
    void actions.quietly({ receive_messages: { messages: [id], read: true } }, live.incident);
  }

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    await actions.act({ message: draft.value }, { onSaved: () => draft.set({ text: "" }) });
  }
</script>

<Sheet title="Messages">
  <Choices
    labelled
    label="To"
    options={offered}
    chosen={draft.value.to}
    choose={(to) => (draft.set({ to }), (isChoosing = false))}
  >
    {#if !isChoosing}<button onclick={() => (isChoosing = true)}>Someone else</button>{/if}
  </Choices>
  <form class="one-field" onsubmit={send}>
    <TextField label="Message" value={draft.value.text} change={(text) => draft.set({ text })} />
    <button class="primary" disabled={!draft.value.text.trim()}>Send</button>
  </form>
  <ol class="stack" aria-label="Messages so far">
    {#each lines as message (message.id.join())}
      <li class="card line">
        <div class="grows"><MessageLine {message} /></div>
        {#if message.is_unread}<button class="primary" onclick={() => read(message)}>Got it</button>{/if}
      </li>
    {:else}
      <li class="soft">None yet. A message goes when there is a link. For anything urgent, use the radio.</li>
    {/each}
  </ol>
</Sheet>
