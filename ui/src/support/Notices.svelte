<!-- Notices of how crews are to work. Giving or lifting one sends a message to every tablet. -->
<script lang="ts">
  import type { Command, Directive, IncidentId } from "../api/types";
  import Folded from "../parts/forms/Folded.svelte";
  import type { Field } from "../parts/forms/form";
  import { actions } from "../state/actions.svelte";
  import { time } from "../state/clock.svelte";

  const { incident, notices, gives }: { incident: IncidentId; notices: Directive[]; gives: boolean } = $props();
  const FIELDS: Field[] = [
    { name: "title", label: "Title", required: true },
    { name: "text", label: "What crews are to do", required: true },
  ];
  const act = (command: Command): Promise<unknown> => actions.act(command, { incident });
</script>

<section class="card stack" aria-label="Notices">
  <h2>Notices to crews</h2>
  <ul class="entries">
    {#each notices as { title, text, is_in_force, changed } (title)}
      {@const state = is_in_force ? "In force" : changed ? "Lifted" : "Not in force"}
      <li class="entry">
        <p>
          <b>{title}</b>
          <small>{state}{changed ? ` ${time(changed[0])} · ${changed[1]}` : is_in_force ? ", by the plan" : ""}</small>
          <br /><span class:soft={!is_in_force}>{text}</span>
        </p>
        {#if gives}
          {@const words = is_in_force ? "Announce" : "Give"}
          <button aria-label="{title}: {words}" onclick={() => act({ give_notice: { title } })}>{words}</button>
          {#if is_in_force}
            <button aria-label="{title}: Lift" onclick={() => act({ lift_notice: { title } })}>Lift</button>
          {/if}
        {/if}
      </li>
    {:else}
      <li class="soft">None is in force.</li>
    {/each}
  </ul>
  {#if gives}
    <div class="wrap">
      <Folded
        label="Another notice"
        fields={FIELDS}
        button="Give the notice"
        draft="{incident}/notice"
        submit={({ text }) => act({ give_notice: { title: text("title") ?? "", text: text("text") } })}
      />
    </div>
  {/if}
</section>
