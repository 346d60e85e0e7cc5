<script lang="ts">
  import type { Counts } from "../../api/types";
  import { CATEGORIES, WORD, type Shown } from "../words";

  interface Props {
    counts: Counts;
    /** The whole, shown beside a count that is only part of it. */
    among?: Counts;
    /** Leaves out the Deceased, while there are none. */
    isLiving?: boolean;
  }

  const { counts, among = counts, isLiving = false }: Props = $props();
  const shown: Shown[] = $derived([
    ...CATEGORIES.filter((category) => category !== "deceased" || !isLiving || among.deceased),
    ...(among.not_assessed ? (["not_assessed"] as const) : []),
  ]);
</script>

<ul aria-label="Patients by category">
  {#each shown as category (category)}
    {@const whole = among[category] === counts[category] ? "" : ` of ${among[category]}`}
    <li class="painted {category}" aria-label="{counts[category]}{whole} {WORD[category]}">
      <span><b class="shaped">{counts[category]}</b>{whole}</span>
      <span class="word">{WORD[category]}</span>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    gap: 6px;
    font-size: var(--small);
    font-weight: 650;
  }

  li {
    display: grid;
    flex: 1 1 auto;
    justify-items: center;
    min-width: 104px;
    padding: 1px 6px 2px;
    border-color: var(--on-bar-soft);
    border-radius: 8px;
    line-height: 1.1;
    white-space: nowrap;
  }

  b {
    font-size: 26px;
  }

  @media (max-width: 600px) {
    ul {
      gap: 3px;
    }

    li {
      min-width: 0;
      padding: 1px 2px;
    }

    b {
      font-size: 20px;
    }

    /* With five, or with hundreds, the whole gives way before any count does. */
    li > span {
      display: flex;
      flex-wrap: wrap;
      align-items: baseline;
      justify-content: center;
      height: 23px;
      overflow: hidden;
      white-space: pre;
    }

    li > .word {
      display: none;
    }
  }
</style>
