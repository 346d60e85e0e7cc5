<!-- One incident, as dispatch works it. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Command, DispatchBoard, Posted } from "../../api/types";
  import SaveForm from "../../paper/SaveForm.svelte";
  import Folded from "../../parts/forms/Folded.svelte";
  import Timeline from "../../parts/Timeline.svelte";
  import { joined } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { watched } from "../../state/live.svelte";
  import AnswerNeed from "../../support/AnswerNeed.svelte";
  import NeedLine from "../../support/NeedLine.svelte";
  import Notifications from "../../support/Notifications.svelte";
  import Sending from "./Sending.svelte";
  import { UNITS, unitsIn } from "./units";

  const { board }: { board: DispatchBoard } = $props();
  const incident: string = $derived(board.id);
  const needs = watched(() => ask("needs", { incident }));
  const act = (command: Command): Promise<unknown> => actions.act(command, { incident });
  const lines: Posted[] = $derived([...board.directions, ...board.channels]);
  const nameOf = ({ kind, name }: Posted): string => (kind === "location" ? name : `${name} ${kind}`);
</script>

<div class="card entry">
  <p><b>{joined([board.name, board.level, board.location, board.closed && "The incident is over"])}</b></p>
  {#if board.can_be_canceled}<button onclick={() => act({ cancel_call: {} })}>Cancel the call: unfounded</button>{/if}
</div>
<div class="panels">
  <Sending {board} />
  <div class="stack">
    <section class="card stack" aria-label="The scene's requests">
      <h2>The scene's requests</h2>
      <ul class="entries">
        {#each needs.current?.filter(({ asked, is_scenes, step }) => asked && (is_scenes || !step)) ?? [] as need (need.id.join())}
          <NeedLine {need}>
            {#if need.to_find && need.step === 0}
              {#if need.kind === "units" && need.is_scenes}
                <Folded
                  label="Send units for it"
                  of={need.item}
                  fields={UNITS.map((field) => ({ ...field, value: null }))}
                  button="Send them"
                  submit={(entered) => act({ send_units: { ...unitsIn(entered), request: need.id } })}
                />
              {/if}
              <AnswerNeed {need} label="Answer" />
            {/if}
          </NeedLine>
        {:else}
          <li class="soft">The scene has asked for nothing.</li>
        {/each}
      </ul>
    </section>
    <Notifications {incident} notifications={board.notifications} own="dispatch" />
  </div>
  <div class="stack">
    <section class="card stack" aria-label="Read out">
      <h2>Read out</h2>
      <p class="words">{board.words}</p>
    </section>
    <section class="card stack" aria-label="Places and channels">
      <h2>Places and channels</h2>
      <ul class="entries">
        {#each board.contacts as [title, person], place (place)}<li><b>{title}</b> {person}</li>{/each}
        {#each lines as line (nameOf(line))}
          {@const { kind, name, value } = line}
          <li class="entry">
            <p><b>{nameOf(line)}</b> <span class:soft={!value}>{value || "Not given"}</span></p>
            <Folded
              label="Set"
              of={nameOf(line)}
              fields={[{ name: "value", label: nameOf(line), value }]}
              button="Save"
              submit={({ text }) => act({ post: { kind, name, value: text("value") ?? "" } })}
            />
          </li>
        {/each}
      </ul>
    </section>
    <Timeline
      label="Dispatch log"
      lines={board.log.map(([at, what, by]): [number, string] => [at, `${what} · ${by}`]).reverse()}
      empty="What dispatch records appears here."
    />
    <SaveForm title="dispatch log" form="dispatch-log" {incident} />
  </div>
</div>

<style>
  .words {
    font-size: 17px;
  }
</style>
