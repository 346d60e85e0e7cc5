<!-- The plan's response beside what was sent, and sending more. -->
<script lang="ts">
  import type { Asset, Command, DispatchBoard } from "../../api/types";
  import Folded from "../../parts/forms/Folded.svelte";
  import type { Field } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import { actions } from "../../state/actions.svelte";
  import SentUnits from "../../support/SentUnits.svelte";
  import { UNITS, unitsIn, unitsWord } from "./units";

  const { board }: { board: DispatchBoard } = $props();
  const MOVE_UP: Field[] = [
    { name: "unit", label: "Unit moved up", required: true },
    { name: "covering", label: "To cover", required: true },
  ];
  const act = (command: Command): Promise<unknown> => actions.act(command, { incident: board.id });
  const send = (units: string, kind: Asset): Promise<unknown> => act({ send_units: { units, kind } });
</script>

<section class="card stack" aria-label="Response">
  <h2>{board.basis}</h2>
  <ul class="spread" aria-label="Sent, of the plan's">
    {#each board.tally as { asset, planned, sent, short } (asset)}
      <li class="card" class:attention={short}>
        <b>{sent}{planned ? ` of ${planned}` : ""}</b>
        {unitsWord(asset, planned || sent)}{short ? `: send ${short}` : ""}
      </li>
    {/each}
  </ul>
  {#if board.response?.notes.length}<p class="soft">{board.response.notes.join(". ")}.</p>{/if}
  {#if !board.closed}
    <Form label="Send units" fields={UNITS} button="Send" submit={(entered) => act({ send_units: unitsIn(entered) })} />
  {/if}
  {#if board.move_up_due}<p class="card attention"><b>Move-up is due.</b> {board.move_up_due}</p>{/if}
  <SentUnits units={board.units} empty="No unit is logged as sent.">
    {#snippet beside({ id, unit })}
      <button aria-label="{unit}: Cancel" onclick={() => act({ cancel_unit: { sent: id } })}>Cancel</button>
    {/snippet}
  </SentUnits>
  {#if !board.closed}
    {#if board.offered.length}<h2>Also to be had</h2>{/if}
    <ul class="entries" aria-label="Disaster units, trailers and caches">
      {#each board.offered as { name, kind, note } (name)}
        <li class="entry">
          <p><b>{name}</b><br /><small>{note}</small></p>
          <button aria-label="Send {name}" onclick={() => send(name, kind)}>Send</button>
        </li>
      {/each}
    </ul>
    <div class="wrap">
      <Folded
        label="Move up a unit"
        fields={MOVE_UP}
        button="Log the move-up"
        submit={({ text }) => act({ move_up: { unit: text("unit") ?? "", covering: text("covering") ?? "" } })}
      />
    </div>
  {/if}
</section>

<style>
  li.card {
    padding: 4px 8px;
    overflow-wrap: normal;
  }

  .spread b {
    display: block;
    font-size: 22px;
  }

  .spread {
    flex-wrap: wrap;
  }

  .spread > li {
    flex-basis: 96px;
  }
</style>
