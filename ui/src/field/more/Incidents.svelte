<!-- The first screen: join an incident that is open, or start one. It needs no typing, link or account. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import { actions } from "../../state/actions.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import Visits from "../link/Visits.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import IncidentChoice from "./IncidentChoice.svelte";
  import { join } from "./join";

  const CLOSED_SHOWN = 3;

  const plans = watched(() => ask("plans", {}));
  const incidents = watched(() => ask("find_incidents", { text: "", most: CLOSED_SHOWN }));
  const scenarios = watched(() => ask("scenarios", {}));
  const plan: string = $derived(notes.get("plan", ""));
  let drill: boolean = $state(false);

  async function start(): Promise<void> {
    const receipt = await actions.act({ open_incident: { plan, drill } }, { incident: null });
    if (receipt) await join(receipt.incident, false);
  }

  async function practice(scenario: string): Promise<void> {
    const start_drill = { scenario, plan: plan || (plans.current?.[0]?.id ?? ""), positions: ["triage" as const] };
    const receipt = await actions.act({ start_drill }, { incident: null });
    if (!receipt) return;
    await join(receipt.incident, false);
    notes.set("positions", start_drill.positions);
  }
</script>

<Sheet title={live.scene ? "Other incidents" : "Start or join an incident"} back={live.scene ? place.back : null}>
  <!-- All at once, so that nothing moves under a finger as the lists come. -->
  {#if plans.current && incidents.current && scenarios.current}
    <div class="sides">
      <section class="stack" aria-label="Start">
        <h2>Start one: choose your county's plan</h2>
        {#each plans.current as { id, name, source, dated } (id)}
          <button class="choice" aria-pressed={id === plan} onclick={() => notes.set("plan", id)}>
            <b>{name}</b><small>{dated.slice(0, 4)} · {source}</small>
          </button>
        {/each}
        <div class="start">
          <button aria-pressed={drill} onclick={() => (drill = !drill)}>Drill</button>
          <button class="main" disabled={!plan} onclick={start}>{drill ? "Start drill" : "Start incident"}</button>
        </div>
        {#if actions.problem && !live.scene}<p class="card attention" role="alert">{actions.problem}</p>{/if}
        <p class="soft">
          You can name it later. Each plan is from the year shown, and your agency must review it before real use.
        </p>
        {#if !live.scene}<button onclick={() => place.open({ kind: "readiness" })}>
            Readiness: kits and training
          </button>{/if}
      </section>
      <section class="stack join" class:first={live.board?.open.length} aria-label="Join">
        <h2>Join one</h2>
        {#each incidents.current.shown as incident (incident.id)}
          <IncidentChoice {incident} onclick={() => join(incident.id, true)} />
        {:else}
          <p class="soft">Incidents from other tablets appear here when there is a link.</p>
        {/each}
        {#if incidents.current.more || incidents.current.all_since !== null}
          <button onclick={() => place.open({ kind: "old-incidents" })}>Find an older incident</button>
        {/if}
        <Visits />
        <div class="spread">
          {#if live.board?.link.state === "unenrolled" && !live.board.is_guest}
            <button onclick={() => place.open({ kind: "link" })}>Enroll with Control</button>
          {/if}
          <button onclick={() => place.open({ kind: "pair" })}>Join another tablet</button>
        </div>
        <h2>Practice: you triage, and Tarpline plays the rest</h2>
        <div class="practice" role="group" aria-label="Practice">
          {#each scenarios.current as { id, title } (id)}
            <button class="choice" onclick={() => practice(id)}><b>{id} patients</b><small>{title}</small></button>
          {/each}
        </div>
      </section>
    </div>
  {/if}
</Sheet>

<style>
  .sides {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: 24px;
  }

  .start {
    display: grid;
    grid-template-columns: 100px 1fr;
    gap: var(--gap);
  }

  .practice {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--gap);
  }

  @media (min-width: 601px) {
    button.choice {
      min-height: 76px;
    }
  }

  b {
    font-size: 20px;
  }

  @media (orientation: portrait) {
    .sides {
      grid-template-columns: 1fr;
    }

    /* An open incident must be seen before a second is started. */
    .first {
      order: -1;
      max-height: 34vh;
      overflow-y: auto;
    }
  }
</style>
