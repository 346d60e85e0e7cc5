<script lang="ts">
  import { ask } from "../../api/station";
  import type { InTouch, LinkState } from "../../api/types";
  import { ago, everyTenSeconds, time } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";

  let stations: InTouch[] = $state([]);
  const link: LinkState | undefined = $derived(live.board?.link.state);

  // This crosses the link, so it is asked on a beat and not at every change.
  $effect(() => {
    void [everyTenSeconds(), link];
    ask("in_touch", { incident: live.incident }).then(
      (heard) => (stations = heard),
      (): null => null,
    );
  });

  function stateOf({ is_this_one, in_touch, heard_at, last_record_at }: InTouch): string {
    if (is_this_one) return `This tablet · ${link === "linked" ? "in touch" : "no link"}`;
    if (in_touch && link === "linked") return "In touch";
    const heard = heard_at === null ? `last record ${time(last_record_at)}` : `last heard ${ago(heard_at)}`;
    return `${link === "linked" ? "Out of touch" : "No link to tell"} · ${heard}`;
  }
</script>

<h2>In touch</h2>
<ul class="stack" aria-label="In touch">
  {#each stations as station (station.station)}<li><b>{station.name}</b> <small>{stateOf(station)}</small></li>{/each}
</ul>
