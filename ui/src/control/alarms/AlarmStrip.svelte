<!-- The first alarm, which sounds until it is acknowledged. The strip is always there, so an alarm moves nothing. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Icon from "../../parts/Icon.svelte";
  import { timeNow } from "../../state/clock.svelte";
  import { size } from "../../state/size.svelte";
  import Dialog from "../Dialog.svelte";
  import { ACKNOWLEDGE, shortcut } from "../frame/keys.svelte";
  import { asRead } from "../lists/read.svelte";
  import { notifications } from "./notifications.svelte";
  import { sound } from "./sound.svelte";
  import type { Sounding } from "./sounding";

  /** What is in it shows while there is no alarm. */
  const { alarms, children }: { alarms: Sounding[]; children?: Snippet } = $props();
  const first: Sounding | undefined = $derived(alarms[0]);
  const isSounding: boolean = $derived(!!first);
  const headline: string = $derived(alarms.map(({ title }) => title).join("; "));
  const read = asRead(() => alarms);
  /** It is acknowledged as it was read. Whatever has joined it since sounds on. */
  const asItWas = (alarm?: Sounding): Sounding | undefined =>
    read.current?.find(({ subject }) => subject === alarm?.subject);
  const ready: Sounding | undefined = $derived(
    read.current?.[0]?.subject === first?.subject ? asItWas(first) : undefined,
  );
  let isListing: boolean = $state(false);

  sound.prepare();
  $effect(() => (isSounding ? sound.repeat() : undefined));
  $effect(() => (headline ? notifications.show(headline) : undefined));
  shortcut(ACKNOWLEDGE, "Acknowledge the alarm", () => ready?.acknowledge());
</script>

<header class="bar on-screen" class:sounding={first}>
  {#if first}
    <div class="bar grows" role="alert" aria-label="Alarm">
      <button class="plain words grows" title="Show in full" onclick={() => (isListing = true)}>
        <span class="few-lines"><b>{first.title}{first.detail ? "." : ""}</b> {first.detail}</span>
      </button>
      {#if alarms.length > 1}
        <button class="more" onclick={() => (isListing = true)}>
          +{alarms.length - 1}{size.isNarrow ? "" : " more"}
        </button>
      {/if}
      {#if first.show && !size.isNarrow}<button
          disabled={!ready}
          onclick={() => (ready?.show ?? ready?.acknowledge)?.()}
        >
          Go there
        </button>{/if}
      <button title="Key: A" disabled={!ready} onclick={() => ready?.acknowledge()}>Acknowledge</button>
    </div>
  {:else}
    <div class="bar grows">{@render children?.()}</div>
  {/if}
  {#if !sound.isOn}
    <button class="iconed attention" aria-label="No sound: click to turn it on" onclick={() => sound.play()}>
      <Icon name="silent" size={18} />{size.isNarrow ? "No sound" : "No sound: click to turn it on"}
    </button>
  {:else if !first || !size.isNarrow}
    <button class="iconed quiet" aria-label="Sound on: test it" title="Test it" onclick={() => sound.play()}>
      <Icon name="sound" size={18} />{size.isNarrow ? "" : "Sound on"}
    </button>
  {/if}
  {#if notifications.permission !== "granted" && !first}
    <button
      class="iconed quiet"
      aria-label={notifications.permission === "denied" ? "Notifications are blocked" : "Allow notifications"}
      title={notifications.permission === "denied" ? "Allow them in this browser's settings for the site" : undefined}
      disabled={notifications.permission === "denied"}
      onclick={notifications.ask}
    >
      <Icon name="unnotified" size={18} />
      {size.isNarrow ? "" : notifications.permission === "denied" ? "Notifications are blocked" : "Allow notifications"}
    </button>
  {/if}
  {#if !first || !size.isNarrow}<time>{timeNow()}</time>{/if}
</header>

{#if isListing}
  <Dialog title="Alarms" close={() => (isListing = false)}>
    {#each alarms as alarm (alarm.subject)}
      <div class="card line">
        <p class="grows"><b>{alarm.title}</b><br />{alarm.detail}</p>
        <button disabled={!asItWas(alarm)} onclick={() => (asItWas(alarm)?.acknowledge(), (isListing = false))}>
          Acknowledge
        </button>
      </div>
    {:else}
      <p class="soft">None stands.</p>
    {/each}
  </Dialog>
{/if}

<style>
  header {
    grid-area: alarm;
    height: 42px;
    padding: 0 10px;
    border-bottom: 1px solid var(--line);
    background: var(--card);
  }

  .sounding {
    color: var(--card);
    background: var(--attention);
  }

  .sounding button:not(.words, .quiet, .more, .attention) {
    color: var(--ink);
    background: var(--card);
  }

  .sounding :focus-visible {
    outline-color: var(--on-bar-soft);
  }

  header button.words {
    flex: 1 1 0;
    font-size: 16px;
    line-height: 19px;
  }

  .more {
    border-color: currentColor;
    background: none;
  }

  button.quiet {
    border-color: transparent;
    background: none;
    font-weight: 500;
  }

  button.iconed {
    gap: 5px;
  }

  time {
    font-size: 20px;
    font-weight: 700;
  }

  @media (max-width: 900px) {
    header {
      gap: 4px;
      height: 56px;
      padding: 0 6px;
    }

    header button.words {
      font-size: 14px;
      line-height: 17px;
    }

    .words span {
      --lines: 3;
    }

    header button:not(.words) {
      padding: 0 5px;
    }

    header button.iconed {
      flex-direction: column;
      gap: 0;
    }
  }
</style>
