<!-- Messages and the scene's news, the latest first, with a box to write in. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { IncidentId, Message, Timestamp } from "../api/types";
  import MessageLine from "../parts/messages/MessageLine.svelte";
  import { actions } from "../state/actions.svelte";
  import { time } from "../state/clock.svelte";
  import { place } from "./frame/place.svelte";

  type Line = { key: string; at: Timestamp; words: string } & ({ message: Message; about: string } | { by: string });

  interface Props {
    /** Each with what sets its incident apart, if anything need. */
    messages: [IncidentId, string, Message][];
    news?: { entry: unknown; at: Timestamp; by: string; text: string }[];
    /** Whom a message can go to. */
    choices: { incident: IncidentId; to: string; words: string }[];
    /** The hospital that writes, if one does. */
    from?: string;
  }

  const { messages, news = [], choices, from }: Props = $props();
  const SEARCHED_FROM = 6;
  let box: HTMLInputElement | undefined = $state();
  let text: string = $state("");
  let search: string = $state("");
  let isSending = false;
  const chosen: number = $derived(
    Math.max(
      0,
      choices.findIndex(({ incident, to }) => incident === place.writingTo?.incident && to === place.writingTo.to),
    ),
  );
  const all: Line[] = $derived(
    [
      ...messages.map(([, about, message]): Line => {
        const words = [message.from, message.to, message.text, about].join(" ");
        return { key: String(message.id), at: message.at, words, message, about };
      }),
      ...news.map(({ entry, at, by, text }): Line => ({ key: String(entry), at, words: text, by })),
    ]
      .reverse()
      .sort((one, other) => other.at - one.at),
  );
  const lines: Line[] = $derived(
    all.filter((line) =>
      `${line.words} ${"by" in line ? line.by : ""}`.toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );

  // An answer goes to whoever wrote last, unless someone is already writing.
  $effect(() => {
    const last = [...messages].reverse().find(([, , { is_unread }]) => is_unread);
    const isWriting = untrack(() => text) || box?.form?.contains(document.activeElement);
    if (last && !isWriting) place.writingTo = { incident: last[0], to: last[2].reply_to };
  });
  place.offer("message", () => box?.focus());

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const choice = choices[chosen];
    if (!choice || !text.trim() || isSending) return;
    isSending = true;
    if (await actions.act({ message: { to: choice.to, text, from } }, { incident: choice.incident })) text = "";
    isSending = false;
  }
</script>

<div class="bar">
  <h2 class="grows">Messages</h2>
  {#if all.length >= SEARCHED_FROM}
    <input class="search" type="search" aria-label="Search messages" placeholder="Search" bind:value={search} />
  {/if}
</div>
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<ol class="stack scrolls grows" aria-label="Messages" tabindex="0">
  {#each lines as line (line.key)}
    <li>
      {#if "message" in line}
        <MessageLine message={line.message} about={line.about} />
      {:else}
        <p>{time(line.at)} <b>{line.by}</b><br />{line.words}</p>
      {/if}
    </li>
  {:else}
    <li class="soft">{all.length ? "Nothing matches." : "None yet."}</li>
  {/each}
</ol>
{#if choices.length}
  <form aria-label="Message" onsubmit={send}>
    <select aria-label="To" bind:value={() => chosen, (number) => (place.writingTo = choices[number] ?? null)}>
      {#each choices as { words }, number (number)}<option value={number}>To {words}</option>{/each}
    </select>
    <input aria-label="Message" placeholder="Write a message" autocomplete="off" bind:value={text} bind:this={box} />
    <button disabled={!text.trim()}>Send</button>
  </form>
{/if}

<style>
  .bar {
    height: var(--touch);
  }

  .search {
    border-color: var(--line);
  }

  ol {
    min-height: 60px;
  }

  form {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 4px;
  }

  select {
    grid-column: span 2;
    text-overflow: ellipsis;
  }
</style>
