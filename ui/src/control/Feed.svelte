<!-- Messages and the scene's news, the latest first, with a box to write in. -->
<script lang="ts">
  import type { IncidentId, Message, Timestamp } from "../api/types";
  import MessageLine from "../parts/messages/MessageLine.svelte";
  import { actions } from "../state/actions.svelte";
  import { time } from "../state/clock.svelte";
  import { place, type Addressee } from "./frame/place.svelte";

  type Line = { key: string; at: Timestamp; words: string } & (
    { message: Message; about: string; incident: IncidentId } | { by: string }
  );

  interface Props {
    /** Each with what sets its incident apart, if anything need. */
    messages: [IncidentId, string, Message][];
    news?: { entry: unknown; at: Timestamp; by: string; text: string }[];
    /** Whom a message can go to. */
    choices: Addressee[];
    /** What a half-written message is kept under. */
    draft: string;
    /** The hospital that writes, if one does. */
    from?: string;
  }

  const { messages, news = [], choices: offered, draft, from }: Props = $props();
  const SEARCHED_FROM = 6;
  let box: HTMLInputElement | undefined = $state();
  let search: string = $state("");
  let isSending = false;
  const { text, choice } = $derived(place.drafts[draft] ?? { text: "", choice: null });
  const write = (change: { text?: string; choice?: Addressee | null }): void =>
    void (place.drafts[draft] = { text, choice, ...change });
  const isChosen = ({ incident, to }: Addressee): boolean => incident === choice?.incident && to === choice.to;
  const choices: Addressee[] = $derived(!choice || offered.some(isChosen) ? offered : [...offered, choice]);
  const chosen: number = $derived(Math.max(0, choices.findIndex(isChosen)));
  const all: Line[] = $derived(
    [
      ...messages.map(([incident, about, message]): Line => {
        const words = [message.from, message.to, message.text, about].join(" ");
        return { key: String(message.id), at: message.at, words, message, about, incident };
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

  function reply(incident: IncidentId, about: string, { reply_to, from }: Message): void {
    write({ choice: { incident, to: reply_to, words: `${from}${about}` } });
    box?.focus();
  }

  place.offer("message", () => box?.focus());

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const addressee = choices[chosen];
    if (!addressee || !text.trim() || isSending) return;
    isSending = true;
    if (await actions.act({ message: { to: addressee.to, text, from } }, { incident: addressee.incident }))
      write({ text: "" });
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
        {@const { message, about, incident } = line}
        <MessageLine {message} {about}>
          {#if message.reply_to !== (from ?? "control")}
            <button
              class="plain"
              tabindex="-1"
              aria-label="Reply to {message.from}"
              onclick={() => reply(incident, about, message)}
            >
              <u>Reply</u>
            </button>
          {/if}
        </MessageLine>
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
    <select aria-label="To" bind:value={() => chosen, (number) => write({ choice: choices[number] ?? null })}>
      {#each choices as { words }, number (number)}<option value={number}>To {words}</option>{/each}
    </select>
    <input
      aria-label="Message"
      placeholder="Write a message"
      autocomplete="off"
      bind:value={() => text, (text) => write({ text, choice: choices[chosen] ?? null })}
      bind:this={box}
    />
    <button disabled={!text.trim()}>Send</button>
  </form>
{/if}

<style>
  .bar {
    height: var(--touch);
  }

  .search {
    width: 50%;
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
