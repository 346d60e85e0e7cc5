<!-- Aid stations, field treatment sites and evacuation points. Each is a destination, like a hospital. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { DisasterBoard } from "../api/types";
  import Folded from "../parts/forms/Folded.svelte";
  import { COORDINATES, named, PER_TARP, perTarp, type Entered, type Field } from "../parts/forms/form";
  import { joined } from "../parts/words";
  import { actions } from "../state/actions.svelte";

  /** `beside` is given each site's name. */
  const { board, opens, beside }: { board: DisasterBoard; opens: boolean; beside?: Snippet<[string]> } = $props();
  const incident: string = $derived(board.id);
  const fields: Field[] = $derived([
    { name: "name", label: "Site's name", required: true },
    { name: "kind", label: "Kind", required: true, options: named(board.site_kinds), value: board.site_kinds[0] },
    { name: "location", label: "Where" },
    ...PER_TARP.map((field) => ({ ...field, label: `Room: ${field.label}`, required: false })),
    ...COORDINATES,
  ]);

  function open(entered: Entered): Promise<unknown> {
    const { text, number } = entered;
    const room = PER_TARP.some(({ name }) => text(name)) ? perTarp(entered) : undefined;
    const site = { name: text("name") ?? "", kind: text("kind") ?? "", location: text("location"), room };
    return actions.act({ open_site: { ...site, lat: number("lat"), lon: number("lon") } }, { incident });
  }
</script>

<section class="card stack" aria-label="Sites">
  <h2>Aid stations and evacuation points</h2>
  <ul class="entries">
    {#each board.sites as { name, kind, location, is_closed, coming, here, gone } (name)}
      <li class="entry">
        <p>
          <b>{name}</b> <small>{joined([kind, location, is_closed && "closed"])}</small><br />
          {coming} coming, {here} there, {gone} gone on
        </p>
        {@render beside?.(name)}
        {#if opens}
          {@const words = is_closed ? "Reopen" : "Close"}
          <button
            aria-label="{name}: {words}"
            onclick={() =>
              actions.act(is_closed ? { open_site: { name, kind } } : { close_site: { name } }, { incident })}
          >
            {words}
          </button>
        {/if}
      </li>
    {:else}
      <li class="soft">None is open.</li>
    {/each}
  </ul>
  {#if opens}
    <div class="wrap">
      <Folded label="Open a site" {fields} button="Open it" draft="{incident}/site" submit={open} />
    </div>
  {/if}
</section>
