<!-- This person's screens: down the side of a tablet, or along the bottom of a phone. -->
<script lang="ts">
  import Icon from "../../parts/Icon.svelte";
  import { live } from "../../state/live.svelte";
  import { isOverdue, isUnheard } from "../board/marks";
  import { place, SCREENS, type Screen } from "../place.svelte";
  import { camera } from "../scan/scans.svelte";

  const current: Screen = $derived(place.tabs.includes(place.screen) ? place.screen : "more");
  const waiting: Partial<Record<Screen, [number, string]>> = $derived({
    tarps: [live.patients.filter(isOverdue).length, "to reassess"],
    medcomm: [live.patients.filter(isUnheard).length, "not at Control yet"],
  });

  function go(screen: Screen): void {
    camera.wants = null;
    place.go(screen);
  }
</script>

<nav aria-label="Screens">
  {#each place.tabs as screen (screen)}
    {@const [count, what] = waiting[screen] ?? [0, ""]}
    <button
      aria-current={screen === current ? "page" : undefined}
      aria-label={count ? `${SCREENS[screen]}: ${count} ${what}` : undefined}
      onclick={() => go(screen)}
    >
      <Icon name={screen} size={28} />
      {SCREENS[screen]}
      {#if count}<b class="attention">{count}</b>{/if}
    </button>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    grid-area: rail;
    width: 100px;
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--card);
  }

  button {
    position: relative;
    display: grid;
    flex: 1 0 auto;
    place-content: center;
    justify-items: center;
    gap: 4px;
    max-height: 140px;
    padding: 0;
    border: 0;
    border-radius: 0;
    font-size: var(--small);
    letter-spacing: -0.02em;
  }

  button[aria-current] {
    color: var(--on-action);
    background: var(--action);
  }

  b {
    position: absolute;
    top: calc(50% - 40px);
    left: calc(50% + 12px);
    padding: 0 5px;
    border: 1px solid;
    border-radius: 11px;
  }

  @media (max-width: 600px) {
    nav {
      flex-direction: row;
      width: auto;
      border: 0;
      box-shadow: 0 -1px var(--line);
    }

    button {
      gap: 0;
    }

    b {
      top: 0;
      right: max(0px, 50% - 42px);
      left: auto;
    }
  }
</style>
