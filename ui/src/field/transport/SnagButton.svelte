<!-- In place of the trip's main button, the tap that settles what is wrong with it. -->
<script lang="ts">
  import type { PatientId, Snag } from "../../api/types";
  import { named } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import { departure, trip } from "./trip.svelte";

  const { snag }: { snag: Snag } = $props();
  const tags: PatientId[] = $derived(snag === "two_hospitals" ? [] : snag.left_in_unit);
</script>

{#if tags.length}
  <button class="main" onclick={() => actions.act({ move_each: { tags } })}>
    Unload {named(live.some(tags).map(({ label }) => label))}<small>
      Logged in {departure.value.unit}. If aboard, tap the tile
    </small>
  </button>
{:else}
  <button class="main" onclick={() => place.open({ kind: "trip-hospital" })}>
    Choose one hospital<small>for {trip.who}</small>
  </button>
{/if}
