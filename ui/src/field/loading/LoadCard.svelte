<script lang="ts">
  import type { Patient, Snag } from "../../api/types";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import { named } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Aboard from "../transport/Aboard.svelte";
  import type { Checked } from "../transport/check.svelte";
  import SnagButton from "../transport/SnagButton.svelte";
  import { aboard, departure, trip } from "../transport/trip.svelte";

  const { checked, isBrief }: { checked: Checked; isBrief: boolean } = $props();
  const snag: Snag | null = $derived(checked.current?.snag ?? null);
  const held: Patient[] = $derived(aboard.patients.filter(({ ready }) => !ready));
  const order: string[] = $derived(live.scene?.loading_order ?? []);
  const [tag = "", second] = $derived(aboard.ids);
  /** The one chosen patient's place in the line, counted from one. */
  const inLine: number = $derived(second ? 0 : order.indexOf(tag) + 1);
  const unit: string | null = $derived(departure.value.unit);

  const reorder = (place: number): void => void actions.act({ reorder: { tag, place } });
  const ready = (): void =>
    void actions.act(
      { move_each: { tags: held.map(({ id }) => id), area: "loading" } },
      { onSaved: () => aboard.clear() },
    );
</script>

{#if !isBrief}
  <Aboard />
  <div class="spread" role="group" aria-label="Order to load">
    <button disabled={inLine < 2} onclick={() => reorder(1)}>First</button>
    <IconButton icon="up" label="Earlier" disabled={inLine < 2} onclick={() => reorder(inLine - 1)} />
    <IconButton
      icon="down"
      label="Later"
      disabled={!inLine || inLine === order.length}
      onclick={() => reorder(inLine + 1)}
    />
  </div>
{/if}
<div class="spread steps">
  <button class:main={!!trip.lacks} disabled={!held.length} onclick={ready}>
    Ready to load<small class="one-line">
      {named(held.map(({ label }) => label)) || (tag ? "Ready already" : "Tap the patients")}
    </small>
  </button>
  {#if snag && unit}<SnagButton {snag} />{:else}<button
      class:main={!trip.lacks}
      disabled={!!trip.lacks || trip.unheardOf.length > 0}
      onclick={() => checked.log(false)}
    >
      Load<small class="one-line">
        {trip.unheardOf.length ? "Triage the new tag" : unit ? `in ${unit}` : "Tap the unit"}
      </small>
    </button>{/if}
</div>

<style>
  .spread {
    gap: 4px;
  }

  .spread > :global(button) {
    gap: 4px;
    padding: 0 4px;
  }

  .steps button {
    min-height: var(--main-action);
    font-size: var(--large);
  }

  small {
    display: block;
  }
</style>
