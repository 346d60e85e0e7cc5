<!-- One request: what, whose, where it stands, and each answer. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Need } from "../api/types";
  import { joined, titled } from "../parts/words";
  import { time } from "../state/clock.svelte";

  /** `isAmongOthers` is for a list of several askers' or incidents'. */
  const {
    need,
    isAmongOthers = false,
    children,
  }: { need: Need; isAmongOthers?: boolean; children?: Snippet } = $props();
  const whose: string = $derived(joined([need.asker, titled(need.incident_name, need.drill)]));
</script>

<li class="entry" aria-label="{need.asker}: {need.item}">
  <div>
    <p>
      <b>{need.asked ? `${need.asked} × ` : ""}{need.item}</b>
      <span class="state" class:attention={need.to_find > 0 || need.state === "refused"}>{need.words}</span>
    </p>
    <p class="soft">
      {joined([
        isAmongOthers && whose,
        need.asked > 0 && `asked ${time(need.at)} by ${need.by}`,
        need.note,
        need.came > 0 && `${need.state === "came" ? "" : `${need.came} `}came ${time(need.came_at)}`,
        need.came > 0 && need.to_come > 0 && `${need.to_come} to come`,
      ])}
    </p>
    {#each need.trail as [at, what, by], place (place)}<p class="soft">{time(at)} {what} · {by}</p>{/each}
  </div>
  {@render children?.()}
</li>

<style>
  li > div:first-child {
    flex-basis: 16em;
  }

  .state {
    padding: 0 4px;
    border-radius: 4px;
    font-weight: 600;
    -webkit-box-decoration-break: clone;
    box-decoration-break: clone;
  }
</style>
