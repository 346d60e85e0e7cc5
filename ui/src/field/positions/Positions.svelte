<script lang="ts">
  import { ask } from "../../api/station";
  import type { Position } from "../../api/types";
  import TextField from "../../parts/controls/TextField.svelte";
  import { toggled } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import BringPatients from "../link/BringPatients.svelte";
  import { place, SCREEN_OF } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const all = watched(() => ask("job_aids", { incident: live.incident }));
  const post = watched(() => ask("command_post", { incident: live.incident }));
  // From what this tablet really holds, so that a position handed over is not taken back by accident.
  const own: Position[] = $derived(
    post.current?.holders.filter(({ station }) => station === live.board?.id).map(({ position }) => position) ?? [],
  );
  const draft = new Draft(
    () => "positions",
    () => ({ person: notes.get("person", ""), positions: own }),
  );
  const { person, positions } = $derived(draft.value);

  function heldBy(wanted: Position): string {
    const people =
      post.current?.holders.filter(({ position }) => position === wanted).map((holder) => holder.person) ?? [];
    return people.length ? `Held by ${people.join(", ")}` : "Vacant";
  }

  async function go(): Promise<void> {
    const [chosen, name] = [positions, person];
    if (!(await actions.act({ take_positions: { positions: chosen } }, { by: name }))) return;
    notes.set("person", name || null);
    notes.set("positions", chosen);
    draft.clear();
    place.go(chosen[0] ? SCREEN_OF[chosen[0]] : "triage");
  }
</script>

<Sheet title="Your positions">
  <BringPatients />
  <TextField
    label="Your name, for the log"
    placeholder="Optional"
    value={person}
    change={(person) => draft.set({ person })}
  />
  <div class="positions" role="group" aria-label="Positions to take">
    {#each (post.current && all.current) ?? [] as { position, title } (position)}
      <button
        class="choice"
        aria-pressed={positions.includes(position)}
        onclick={() => draft.set({ positions: toggled(positions, position) })}
      >
        <b>{title}</b><small class="one-line">{heldBy(position)}</small>
      </button>
    {/each}
  </div>
  {#snippet foot()}
    <button class="main" disabled={!post.current} onclick={go}>
      {positions.length ? "Take, and go to work" : "Go to work, with no position"}
    </button>
  {/snippet}
</Sheet>

<style>
  .positions {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(290px, 46%), 1fr));
    gap: 8px;
  }

  @media (max-width: 600px) {
    b {
      font-size: 16px;
    }
  }
</style>
