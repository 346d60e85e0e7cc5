<!-- For a large screen, read from across a room. The server sends it no patient. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { HospitalRoom, OpenSituation, PerTarp } from "../../api/types";
  import Counts from "../../parts/patients/Counts.svelte";
  import Shape from "../../parts/patients/Shape.svelte";
  import { joined, LIVING, signed, sum, WORD } from "../../parts/words";
  import { time } from "../../state/clock.svelte";
  import { watched } from "../../state/live.svelte";
  import { place } from "../frame/place.svelte";
  import { nearestFirst } from "../incident/columns";
  import IncidentMap from "../map/IncidentMap.svelte";

  const situations = watched(() => ask("situations", {}));
  const all: OpenSituation[] = $derived([...(situations.current ?? [])].reverse());
  /** Real incidents share their hospitals' room, so one table serves. It is the largest's. */
  const lead: OpenSituation | undefined = $derived(
    [...all].sort((one, other) => +one.drill - +other.drill || other.total - one.total)[0],
  );
  function withAllSent(room: HospitalRoom): HospitalRoom {
    const sharing = all.filter((one) => (one.drill || lead?.drill ? one === lead : true));
    const each = sharing.flatMap(({ hospitals }) => hospitals.filter(({ name }) => name === room.name));
    const total = (tarp: keyof PerTarp): number => each.reduce((all, { sent }) => all + sent[tarp], 0);
    return { ...room, sent: { immediate: total("immediate"), delayed: total("delayed"), minor: total("minor") } };
  }
  const everyOne: HospitalRoom[] = $derived(nearestFirst(lead?.hospitals ?? []).map(withAllSent));
  const hospitals: HospitalRoom[] = $derived(everyOne.filter((room) => room.remaining ?? sum(room.sent)));
  let height: number = $state(0);
</script>

<div class="wall" bind:clientHeight={height} style:--rows={Math.max(hospitals.length + 2, 14)}>
  <div class="stack incidents">
    {#each all as one (one.id)}
      <section class="card stack" aria-label={one.incident}>
        <h1 class="one-line">{one.drill ? "DRILL · " : ""}{one.incident}{one.pre_alert ? " · pre-alert" : ""}</h1>
        <p class="one-line">{joined([one.level, one.particulars.location, `began ${time(one.opened_at)}`])}</p>
        <div class="bar">
          <span class="whole">In all</span>
          <div class="grows"><Counts counts={one.counts} /></div>
        </div>
        <ul class="spread">
          <li><b>{one.on_scene}</b> on scene</li>
          <li class:due={one.awaiting_answer}><b>{one.awaiting_answer}</b> waiting</li>
          <li><b>{one.figures.on_the_way}</b> on the way</li>
          <li><b>{one.figures.arrived}</b> arrived</li>
        </ul>
      </section>
    {:else}
      <h1>{situations.current ? "No incident is open" : ""}</h1>
    {/each}
    {#if lead}<div class="map">
        <IncidentMap
          hospitals={everyOne}
          figures={lead.figures}
          scenes={all.map(({ incident, figures }) => [incident, figures])}
          size={Math.max(14, height / 48)}
          nearest={8}
        />
      </div>{/if}
    <div class="bar">
      <button onclick={() => (place.page = null)}>Leave the wall board</button><button
        onclick={() => document.documentElement.requestFullscreen()}
      >
        Full screen
      </button>
    </div>
  </div>
  {#if lead}
    <div class="card">
      <table aria-label="Room left">
        <thead>
          <tr>
            <th>{lead.drill ? "DRILL · " : ""}Room left</th>
            {#each LIVING as tarp (tarp)}<th>
                <b class="painted {tarp}" role="img" aria-label={WORD[tarp]}><Shape category={tarp} /></b>
              </th>{/each}
            <th>Sent</th>
          </tr>
        </thead>
        <tbody>
          {#each hospitals as room (room.name)}
            <tr>
              <th scope="row" class="one-line">{room.name}</th>
              {#each LIVING as tarp (tarp)}
                {@const left = room.remaining?.[tarp] ?? 0}
                <td class:due={left < 0 || room.is_closed}>
                  {room.is_closed ? "Closed" : !room.remaining ? "–" : left < 0 ? signed(left) : left}
                </td>
              {/each}
              <td>{sum(room.sent) || ""}</td>
            </tr>
          {/each}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">Left in all</th>{#each LIVING as tarp (tarp)}<th>
                {lead.figures.room_left[tarp]}
              </th>{/each}<td></td>
          </tr>
        </tfoot>
      </table>
    </div>
  {/if}
</div>

<style>
  .wall {
    --small: max(14px, 2.1vh);
    display: grid;
    flex: 1 0 0;
    grid-template-columns: repeat(auto-fit, minmax(min(480px, 100%), 1fr));
    gap: 1vh;
    font-size: var(--small);
  }

  h1 {
    font-size: 4vh;
  }

  section {
    flex: none;
    gap: 0.6vh;
  }

  section :global(li b) {
    font-size: 4.4vh;
  }

  .due {
    color: var(--attention);
    font-weight: 700;
  }

  .map {
    flex: 1 0 160px;
    display: flex;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .map > :global(div) {
    height: auto;
  }

  button {
    font-size: 14px;
  }

  table {
    width: 100%;
    height: 100%;
    max-height: calc(var(--rows) * 7vh);
    border-spacing: 0;
    font-size: max(14px, 58vh / var(--rows));
    text-align: right;
    table-layout: fixed;
  }

  th:first-child {
    width: 40%;
    text-align: left;
  }

  tbody tr,
  tfoot tr {
    box-shadow: inset 0 1px var(--line);
  }

  .painted {
    padding: 0 0.4em;
    border-radius: 0.2em;
  }
</style>
