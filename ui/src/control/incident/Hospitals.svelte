<script lang="ts">
  import type { HospitalRoom, PerTarp } from "../../api/types";
  import Room from "../../parts/destinations/Room.svelte";
  import Shape from "../../parts/patients/Shape.svelte";
  import { LIVING, reportOf, servicesOf, travelOf, WORD } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";

  interface Props {
    hospitals: HospitalRoom[];
    /** Those that have not answered the poll. */
    silent: string[];
    /** The patients of whom a hospital has not acknowledged the latest news. */
    untold: (hospital: string) => string[];
    chosen: number;
    assign: (hospital: string) => void;
    open: (hospital: string) => void;
  }

  const { hospitals, silent, untold, chosen, assign, open }: Props = $props();
  const sum = ({ immediate, delayed, minor }: PerTarp): number => immediate + delayed + minor;
  // By the estimate or the entered time, and never by room, which would move rows under the pointer.
  const minutes = ({ travel }: HospitalRoom): number => travel.ground?.minutes ?? Number.MAX_SAFE_INTEGER;
  const nearestFirst: HospitalRoom[] = $derived([...hospitals].sort((one, other) => minutes(one) - minutes(other)));
  const send: string = $derived(chosen ? `Send ${chosen}` : "Send");

  async function report(event: SubmitEvent & { currentTarget: HTMLFormElement }, hospital: string): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget;
    const entered = new FormData(form);
    const [immediate, delayed, minor] = LIVING.map((category) => Number(entered.get(category))) as [
      number,
      number,
      number,
    ];
    if (await actions.act({ report_capacity: { hospital, immediate, delayed, minor } })) form.reset();
  }
</script>

<div class="card">
  <table>
    <thead>
      <tr><th>Hospital</th><th>Room left</th><th>Used</th><th>New report</th><th>Assign</th></tr>
    </thead>
    <tbody>
      {#each nearestFirst as room (room.name)}
        <tr>
          <th scope="row">
            <button class="name" onclick={() => open(room.name)}>
              <span><b>{room.name}</b> <small>{travelOf(room)}</small></span><small>{servicesOf(room)}</small>
            </button>
          </th>
          <td>
            {#if room.remaining}<Room left={room.remaining} /><br />{/if}{#if room.is_closed}<mark class="attention">
                Closed
              </mark>{:else if silent.includes(room.name)}<mark class="attention"> No answer yet </mark>{:else}<small>
                {reportOf(room).replace("from Control ", "")}
              </small>{/if}
          </td>
          <td>
            {sum(room.used)}{room.reported ? ` of ${sum(room.reported)}` : ""}<br />
            {#if untold(room.name).length}<mark class="attention">
                {untold(room.name).length} not told
              </mark>{:else if sum(room.sent)}<small>told</small>{/if}
          </td>
          <td>
            <form onsubmit={(event) => report(event, room.name)}>
              {#each LIVING as category (category)}
                <span class={category}>
                  <Shape {category} />
                  <input
                    name={category}
                    aria-label="{room.name} {WORD[category]}"
                    inputmode="numeric"
                    pattern={"-?[0-9]{1,9}"}
                    title="A whole number"
                    autocomplete="off"
                    required
                  />
                </span>
              {/each}
              <button aria-label="Save {room.name}'s report">Save</button>
            </form>
          </td>
          <td>
            <button
              class:primary={chosen}
              disabled={!chosen}
              aria-label="{send} to {room.name}"
              onclick={() => assign(room.name)}
            >
              {send}
            </button>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .card {
    padding: 0;
    overflow: auto;
  }

  table {
    width: 100%;
    border-spacing: 0;
    text-align: left;
  }

  th,
  td {
    padding: 4px 7px;
    border-bottom: 1px solid var(--line);
  }

  tbody tr {
    height: 52px;
  }

  td,
  thead th {
    white-space: nowrap;
  }

  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    padding-block: 8px;
    color: var(--soft);
    background: var(--card);
  }

  small {
    font-weight: 400;
  }

  form {
    display: flex;
    gap: 4px;
  }

  form span {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
  }

  form :global(svg) {
    position: absolute;
    left: 6px;
    fill: var(--category);
    stroke: var(--edge);
    stroke-width: 1.5;
  }

  input {
    width: 54px;
    padding: 0 2px 0 21px;
    border-color: var(--line);
  }

  button {
    flex: none;
    padding: 0 9px;
  }

  button.name {
    display: grid;
    padding: 0;
    border: 0;
    text-align: left;
  }

  .name b {
    text-decoration: underline;
  }

  td:last-child button {
    width: 84px;
    padding: 0;
  }
</style>
