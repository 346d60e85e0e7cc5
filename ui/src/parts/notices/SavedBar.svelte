<!-- What the last tap did, with its Undo always in the same place. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Patient } from "../../api/types";
  import { actions } from "../../state/actions.svelte";
  import { exactTime } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import Badge from "../patients/Badge.svelte";
  import { counted } from "../words";

  const { before, details }: { before?: Snippet; details?: (patient: Patient) => void } = $props();
  const ids: string[] = $derived(actions.saved?.patients ?? []);
  const patient: Patient | undefined = $derived(ids.length === 1 ? live.some(ids)[0] : undefined);
  const who: string = $derived(
    patient?.label ?? (ids.length > 1 ? counted(ids.length, "patient") : (actions.saved?.called ?? "")),
  );
</script>

<section aria-label="Last action">
  {@render before?.()}
  {#if actions.problem}
    <p class="problem card attention" role="alert">{actions.problem}</p>
    <button onclick={() => (actions.problem = null)}>OK</button>
  {:else if actions.saved}
    {#if patient && !actions.undone}
      <button class="patient" disabled={!details} onclick={() => details?.(patient)}>
        <Badge category={patient.category} />{#if details}<span class="not-on-phone">Details</span>{/if}
      </button>
    {/if}
    <p class="grows" role="status">
      <span class="one-line" class:struck={actions.undone}><b>{who}</b> {actions.saved.text}</span>
      <small>{actions.undone ? "Undone" : `Saved ${exactTime(actions.saved.at)}`}</small>
    </p>

    {#if actions.saved.undoable}
      <button class="undo" onclick={() => actions.takeBack()}>{actions.undone ? "Restore" : "Undo"}</button>
    {/if}
  {:else}
    <p class="grows soft" role="status">Each tap is saved at once, and can be undone here.</p>
  {/if}
</section>

<style>
  section {
    display: flex;
    align-items: center;
    gap: var(--gap);
    min-height: calc(var(--touch) + var(--gap) + 2px);
    padding: calc(var(--gap) / 2) var(--gap);
    border-top: 2px solid var(--line);
    background: var(--card);
  }

  p[role="status"] {
    display: grid;
  }

  .patient {
    display: flex;
    flex: none;
    align-items: center;
    gap: 10px;
    padding: 0 6px;
  }

  .patient span {
    padding-right: 6px;
  }

  .patient:disabled {
    padding: 0;
    border: 0;
  }

  .struck {
    text-decoration: line-through;
  }

  .problem {
    flex: 1 1 0;
    padding: 5px 10px;
    font-size: 16px;
    font-weight: 600;
  }

  @media (min-width: 601px) {
    .undo {
      width: 130px;
    }

    .problem {
      padding: 10px 12px;
      font-size: 18px;
    }
  }
</style>
