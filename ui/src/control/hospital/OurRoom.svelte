<!-- What is going on, and how many more this hospital can take. -->
<script lang="ts">
  import type { Expecting, PerTarp } from "../../api/types";
  import Room from "../../parts/destinations/Room.svelte";
  import { counted, joined, LIVING, WORD } from "../../parts/words";
  import { ago, countdown, time } from "../../state/clock.svelte";
  import CapacityForm from "../CapacityForm.svelte";
  import { place } from "../frame/place.svelte";
  import { followed, nameOf } from "./following.svelte";
  import type { Own } from "./own";

  const own = followed();
  let form: CapacityForm | undefined = $state();
  const open: Expecting[] = $derived(own.view?.incidents.filter(({ closed }) => !closed) ?? []);
  /** Real incidents share one room, and a drill has its own. */
  const reporting: Expecting | undefined = $derived(
    open.find(({ capacity_due_at }) => capacity_due_at !== null) ?? open[0],
  );
  const coming: Own[] = $derived(
    own.patients?.filter(
      ({ of, stage }) => stage !== "arrived" && (of.drill || reporting?.drill ? of === reporting : true),
    ) ?? [],
  );
  const countOf = (tarp: keyof PerTarp): number => coming.filter(({ who }) => who.category === tarp).length;
  const byTarp: PerTarp = $derived({
    immediate: countOf("immediate"),
    delayed: countOf("delayed"),
    minor: countOf("minor"),
  });

  place.offer("room", () => form?.focus());
</script>

{#if reporting}
  {@const { room, capacity_due_at, drill, id } = reporting}
  <section class="pane" class:asked={capacity_due_at !== null} aria-label="Our room">
    <h2>{drill ? "DRILL · " : ""}How many more can you take?</h2>
    <p>
      {#if capacity_due_at !== null}<mark class="attention">Control asks: {countdown(capacity_due_at)}</mark>{/if}
      {coming.length ? `Beyond the ${coming.length} already coming.` : ""}
    </p>
    {#key drill && id}<CapacityForm
        bind:this={form}
        incident={id}
        hospital={own.hospital}
        coming={byTarp}
        button="Send to Control"
      />{/key}
    <p class="soft">
      {#if room.remaining}
        Control counts <Room left={room.remaining} /> left, from
        {room.reported_at === null ? "the plan's preset" : `the last report, ${ago(room.reported_at)}`}.
      {:else}
        Control has no report from you today.
      {/if}
    </p>
  </section>
{/if}
<section class="pane" aria-label="Incidents">
  {#each own.view?.announcements ?? [] as { id, text, at } (id.join())}
    <p class="attention"><b>Announcement {time(at)}:</b> {text}</p>
  {/each}
  {#each own.view?.incidents ?? [] as incident (incident.id)}
    {@const { nature, location, expected, counts, pre_alert, closed, bulletins } = incident}
    <p>
      <b>{joined([nameOf(incident), pre_alert && "pre-alert", closed && "ended"])}</b>
      {joined([nature, location, `about ${counted(expected, "patient")} in all`])}:
      {LIVING.map((tarp) => `${counts[tarp]} ${WORD[tarp]}`).join(", ")}
      {#each bulletins as [at, text], number (number)}<br /><b>{time(at)}</b> {text}{/each}
    </p>
  {:else}
    <p class="soft">{own.view ? "No incident is open. An alarm will sound when one is." : ""}</p>
  {/each}
</section>

<style>
  .asked {
    border-color: var(--attention);
  }
</style>
