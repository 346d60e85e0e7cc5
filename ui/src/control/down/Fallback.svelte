<!-- The plan's steps, the phone directory and the last known picture. None of it needs the server. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Fallback, PhoneLine } from "../../api/types";
  import { ago, dayAndTime } from "../../state/clock.svelte";
  import { size } from "../../state/size.svelte";
  import { Listing, type Column } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";
  import type { LastKnown } from "./kept";

  const { fallback, known, children }: { fallback: Fallback | null; known: LastKnown | null; children?: Snippet } =
    $props();
  const HOSPITAL: Column<PhoneLine> = { head: "Hospital", text: ({ name }) => name };
  const PHONE: Column<PhoneLine> = { head: "Phone", text: ({ phone }) => phone ?? "Not in the plan", width: "140px" };
  const directory = new Listing<PhoneLine>({
    items: () => fallback?.directory ?? null,
    key: ({ name }) => name,
    get columns(): Column<PhoneLine>[] {
      if (size.isNarrow) return [HOSPITAL, PHONE];
      return [
        { ...HOSPITAL, width: "22%" },
        PHONE,
        { head: "Full name", text: ({ full_name }) => full_name },
        { head: "County", text: ({ county }) => county, width: "18%" },
      ];
    },
    words: ({ full_name, county }) => `${full_name} ${county}`,
    moves: true,
  });
</script>

<div class="bar">
  <h1 class="grows">If this system is down</h1>
  <button class="on-screen" onclick={() => print()}>Print</button>
</div>
{@render children?.()}
{#each fallback?.steps ?? [] as [title, steps] (title)}
  <section class="card" aria-label={title}>
    <h2>{title}</h2>
    <ol>
      {#each steps as step (step)}<li>{step}</li>{/each}
    </ol>
  </section>
{:else}
  <p class="card">Use the telephone, the radio and the plan's paper forms. Enter what they hold when this is back.</p>
{/each}
<section class="pane" style:--least-width="0">
  <h2 class="on-screen">Phone directory</h2>
  <Table
    listing={directory}
    label="Phone directory"
    empty="An administrator has yet to choose the plan, under Plans."
  />
</section>
{#if known?.sheets.length}
  <section class="stack" aria-label="Last known picture">
    <h2>Last known picture: {dayAndTime(known.at)} <span class="on-screen">({ago(known.at)})</span></h2>
    {#each known.sheets as { title, heads, rows }, number (number)}
      <div class="card">
        <h2>{title}</h2>
        <table class="sheet" aria-label={title}>
          <thead>
            <tr>
              {#each heads as head (head)}<th>{head}</th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each rows as row, line (line)}
              <tr>
                {#each row as text, column (column)}<td>{text}</td>{/each}
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
    {/each}
  </section>
{/if}

<style>
  ol {
    padding-left: 24px;
    list-style: decimal;
  }

  td {
    overflow-wrap: break-word;
  }

  @media (max-width: 900px) {
    table {
      table-layout: fixed;
    }

    table.sheet :is(th, td) {
      padding-inline: 2px;
      overflow-wrap: anywhere;
    }
  }
</style>
