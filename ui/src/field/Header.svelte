<script lang="ts">
  import Counts from "../parts/patients/Counts.svelte";
  import { counted } from "../parts/words";
  import { timeNow } from "../state/clock.svelte";
  import { live } from "../state/live.svelte";
  import { linkInWords } from "./link/link-words";
  import { place, SCREENS } from "./place.svelte";

  const link: [string, string] = $derived(
    live.lost || !live.board ? ["Station stopped", "Nothing can be saved"] : linkInWords(live.board),
  );
  const troubled: boolean = $derived(
    live.lost || !!live.board?.link.trouble || !!live.board?.unreadable || !!live.board?.forks,
  );
</script>

<header>
  {#if live.scene}
    {@const { incident, drill, status, total, transported, counts } = live.scene}
    <button class="incident" onclick={() => place.open({ kind: "incident" })}>
      <b class="one-line">{incident}</b>
      <small class="one-line">
        {#if drill}<mark>DRILL</mark>{/if}
        {#if live.board?.is_guest}<mark>GUEST</mark>{/if}
        {#if status === "closed"}<mark>CLOSED</mark>{/if}
        <span class="not-on-phone">{SCREENS[place.screen].work} ·</span>
        {#if live.scene.level}<span class="not-on-phone">{live.scene.level.name} ·</span>{/if}
        {place.screen === "transport" ? `${transported} of ${total} departed` : counted(total, "patient")}
      </small>
    </button>
    <div class="counts"><Counts {counts} /></div>
  {:else}
    <p class="incident"><b>Tarpline</b><small>No incident chosen</small></p>
  {/if}
  <button
    class="link"
    class:attention={troubled}
    aria-label="Link: {link.join('. ')}"
    onclick={() => place.open({ kind: "link" })}
  >
    <b>
      {#each link[0].split(" · ") as part, place (place)}{#if place}<span class="not-on-phone">&nbsp;·&nbsp;</span><br
            class="only-on-phone"
          />{/if}{part}{/each}
    </b>
    <small class="one-line not-on-phone">{link[1]}</small>
  </button>
  <time>{timeNow()}</time>
</header>

<style>
  header {
    display: grid;
    grid-template: "incident counts link clock" / minmax(0, 1fr) auto 260px auto;
    align-items: center;
    gap: 6px 14px;
    padding: 6px 14px;
    color: var(--on-bar);
  }

  small {
    color: var(--on-bar-soft);
    font-weight: 400;
  }

  mark {
    padding: 0 5px;
    border-radius: 4px;
    color: var(--bar);
    background: var(--on-bar);
    font-weight: 800;
  }

  .incident,
  .link {
    display: grid;
    align-content: center;
    text-align: left;
  }

  .incident {
    grid-area: incident;
    padding: 0;
    border: 0;
    background: none;
  }

  .incident b {
    font-size: 22px;
  }

  .counts {
    grid-area: counts;
  }

  .link {
    grid-area: link;
    padding: 0 12px;
    font-size: 17px;
  }

  .link:not(.attention) {
    border-color: var(--on-bar-soft);
    background: none;
  }

  .attention small {
    color: inherit;
  }

  time {
    grid-area: clock;
    font-size: 26px;
    font-weight: 700;
  }

  @media (max-width: 1100px) {
    header {
      grid-template: "incident link clock" "counts counts counts" / minmax(0, 1fr) 260px auto;
    }
  }

  @media (max-width: 600px) {
    header {
      grid-template-columns: minmax(0, 1fr) 128px auto;
      gap: 4px 6px;
      padding: 4px 6px;
    }

    .incident b,
    time {
      font-size: 18px;
    }

    .link {
      padding: 0 6px;
      font-size: 16px;
    }
  }
</style>
