<script lang="ts">
  import { ask } from "../api/station";
  import type { PatientId } from "../api/types";
  import { live, watched } from "../state/live.svelte";
  import PatientButtons from "./patients/PatientButtons.svelte";
  import { counted } from "./words";

  /** `closing` is set to the words for the button that closes the incident. */
  let { open, closing = $bindable() }: { open: (patient: PatientId) => void; closing: string } = $props();
  const reconciliation = watched(() => ask("reconciliation", { incident: live.incident }));
  const onScene: number = $derived(live.patients.filter(({ transportable }) => transportable).length);
  const toCheck: number = $derived(
    (live.scene?.alerts.length ?? 0) + ((live.board?.role === "tablet" && live.scene?.reminders.length) || 0),
  );
  const waiting: number = $derived(live.board?.link.waiting ?? 0);

  $effect(() => void (closing = reconciliation.current?.closing ?? "Close the incident"));
</script>

{#if reconciliation.current}
  {@const { verdict, is_settled, gaps, uncounted, follow_up } = reconciliation.current}
  <p class="card" class:attention={!is_settled}>
    <b>{verdict}</b>
    {onScene ? `${onScene} ${onScene === 1 ? "is" : "are"} still on scene, waiting to leave.` : ""}
    {uncounted ?? ""}
  </p>
  {#if toCheck}
    <p class="card attention">{toCheck} still to check.</p>
  {/if}
  {#if live.board?.role === "tablet" && live.board.link.state !== "linked"}
    <p class="card">
      There is no link, so other tablets may know of more patients.{waiting
        ? ` ${counted(waiting, "record")} here must still reach Control.`
        : ""}
    </p>
  {/if}
  {#each gaps as { kind, heading, patients } (kind)}
    <section class="stack" aria-label={heading}>
      <h2>{heading} · {patients.length}</h2>
      <div class="wrap"><PatientButtons ids={patients} {open} /></div>
    </section>
  {/each}
  {#if follow_up.length}
    <h2>Afterward</h2>
    {#each follow_up as text (text)}<p>{text}</p>{/each}
  {/if}
{/if}
