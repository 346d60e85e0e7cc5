<!-- Checking a vehicle's MCI kit against the plan's list. Nothing counts as there until it is tapped. -->
<script lang="ts">
  import type { Readiness } from "../api/types";
  import SaveForm from "../paper/SaveForm.svelte";
  import TextField from "../parts/controls/TextField.svelte";
  import { joined } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { dayAndTime } from "../state/clock.svelte";
  import { Draft } from "../state/draft.svelte";

  const { readiness }: { readiness: Readiness } = $props();
  const { plan, kit, kits } = $derived(readiness);
  const draft = new Draft(
    () => `kit/${plan}`,
    (): { vehicle: string; found: Record<string, number> } => ({ vehicle: "", found: {} }),
  );
  const { vehicle, found } = $derived(draft.value);
  const count = (item: string, number: number): void => draft.set({ found: { ...found, [item]: number } });
  const missing: number = $derived(kit.filter(({ item, quantity }) => (found[item] ?? 0) < quantity).length);
  const save = (): Promise<unknown> =>
    actions.act({ check_kit: { plan, vehicle, found } }, { incident: null, onSaved: () => draft.clear() });
</script>

{#if kit.length}
  <div class="panels">
    <section class="card stack" aria-label="Check a kit">
      <TextField label="Vehicle" value={vehicle} change={(vehicle) => draft.set({ vehicle })} />
      {#each kit as { item, quantity } (item)}
        {@const has = found[item] ?? 0}
        <div class="one-field">
          <button
            class="choice"
            aria-pressed={has >= quantity}
            onclick={() => count(item, has >= quantity ? 0 : quantity)}
          >
            <span><b>{quantity} ×</b> {item}</span>
          </button>
          {#if quantity > 1}
            <input
              aria-label="{item}: found"
              inputmode="numeric"
              placeholder="0"
              bind:value={
                () => (has ? String(has) : ""), (typed) => count(item, Number(typed.replace(/\D/g, "").slice(0, 4)))
              }
            />
          {/if}
        </div>
      {/each}
      <button class="main" disabled={!vehicle.trim()} onclick={save}>
        Save the check: {missing ? `${missing} short` : "complete"}
      </button>
    </section>
    <section class="card stack" aria-label="Kits">
      <h2>As last checked</h2>
      <ul class="entries">
        {#each kits as { vehicle, checked_at, by, short, next_due, is_overdue } (vehicle)}
          {@const lacks = Object.entries(short).map(([item, number]) => `${number} × ${item}`)}
          <li class="entry">
            <p>
              {#if is_overdue}<mark class="attention">Overdue</mark>{/if}
              <b>{vehicle}</b>
              {lacks.length ? `Lacks ${lacks.join("; ")}` : "Complete"}<br />
              <small>{joined([dayAndTime(checked_at), by, next_due && `next by ${next_due}`])}</small>
            </p>
            <button
              aria-label="{vehicle}: Retire"
              onclick={() => actions.act({ retire_kit: { vehicle } }, { incident: null })}
            >
              Retire
            </button>
          </li>
        {:else}
          <li class="soft">No kit has been checked.</li>
        {/each}
      </ul>
      <SaveForm title="checklist" form="kit-checklist" {plan} />
    </section>
  </div>
{:else}
  <p class="soft">This plan lists no MCI kit. An agency can add one to its plan's file.</p>
{/if}

<style>
  input {
    width: 4em;
    height: 100%;
  }
</style>
