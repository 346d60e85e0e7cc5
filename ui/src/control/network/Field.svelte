<!-- The stations in the field, and the ways that their records come when they have no link. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Copied } from "../../api/types";
  import SaveBundle from "../../carry/SaveBundle.svelte";
  import TakeIn from "../../carry/TakeIn.svelte";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import Stations from "../../parts/Stations.svelte";
  import { Attempt } from "../../state/attempt.svelte";

  const attempt = new Attempt();
  let text: string = $state("");
  let parts: Copied[] = $state([]);

  async function copy(): Promise<void> {
    parts = [];
    parts = await ask("copy_radio", { text });
    // A garbled line can be mended where it stands.
    if (parts.every(({ ok }) => ok)) text = "";
  }
</script>

<div class="sides">
  <form class="card stack" aria-label="Amateur radio" onsubmit={(event) => (event.preventDefault(), attempt.run(copy))}>
    <label>
      Amateur radio message (ICS 213): paste any of its parts
      <textarea rows="6" bind:value={text} spellcheck="false"></textarea>
    </label>
    <button class="primary" disabled={!text.trim() || attempt.busy}>Copy it in</button>
    <Outcome of={attempt} />
    {#each parts as { ok, text }, place (place)}<p class="card" class:attention={!ok} role="status">{text}</p>{/each}
  </form>
  <section class="card stack" aria-label="Carried by hand">
    <h2>Records carried here</h2>
    <TakeIn />
    <h2>For a tablet with no link</h2>
    <SaveBundle />
  </section>
</div>
<h1>Who is in touch</h1>
<Stations />

<style>
  .sides {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(460px, 100%), 1fr));
    align-items: start;
    gap: 18px;
  }
</style>
