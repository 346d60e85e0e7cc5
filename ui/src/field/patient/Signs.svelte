<!-- The latest vitals, each with its trend. -->
<script lang="ts">
  import type { Course } from "../../api/types";
  import Icon from "../../parts/Icon.svelte";
  import { capitalized } from "../../parts/words";
  import { ago, time } from "../../state/clock.svelte";

  const { course }: { course: Course | null } = $props();
  const latest: number = $derived(Math.max(...(course?.signs ?? []).map(({ at }) => at)));
</script>

<section class="card" aria-label="Vitals">
  <h2>
    Vitals
    {#if course?.signs.length}<small>
        at {time(latest)}, {ago(latest)}
      </small>{:else if course && !course.findings}<small>None taken yet</small>{/if}
  </h2>
  <ul>
    {#each course?.signs ?? [] as { name, value, at, before } (name)}
      <li>
        <small>{name}{at === latest ? "" : ` at ${time(at)}`}</small>
        <b>
          {value}{#if before && before[0] !== "steady"}<span role="img" aria-label={before[0]}>
              <Icon name={before[0]} />
            </span>{/if}
        </b>
        <small>{before ? `was ${before[1]}` : ""}</small>
      </li>
    {/each}
  </ul>
  {#if course?.findings}<p>{capitalized(course.findings[1])} <small>at {time(course.findings[0])}</small></p>{/if}
</section>

<style>
  h2 small {
    font-weight: 400;
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 4px clamp(12px, 3vw, 40px);
  }

  li {
    display: grid;
    align-content: start;
    padding-top: 4px;
  }

  b {
    display: flex;
    align-items: center;
    font-size: clamp(24px, 3vw, 34px);
  }

  span {
    display: flex;
  }
</style>
