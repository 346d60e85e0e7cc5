<!-- The hospitals between incidents: their status, a HAvBED poll, announcements, and what to do when this is down. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Bed, Command, HospitalLine } from "../../api/types";
  import { BEDS } from "../../api/words";
  import Choices from "../../parts/controls/Choices.svelte";
  import { actions } from "../../state/actions.svelte";
  import { everyTenSeconds, time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import ChooseHospitals from "../ChooseHospitals.svelte";
  import Dialog from "../Dialog.svelte";
  import Form from "../Form.svelte";
  import PollLine from "../PollLine.svelte";
  import { BED_FIELDS, reportBeds } from "./beds";
  import Have from "./Have.svelte";
  import { statusFields, statusIn, statusOf } from "./status";

  const plans = watched(() => ask("plans", {}));
  const plan: string = $derived(notes.get("plan", live.scene?.plan ?? plans.current?.[0]?.id ?? ""));
  const network = watched(
    () => (everyTenSeconds(), ask("network", { plan })),
    () => plan,
  );
  const hospitals: HospitalLine[] = $derived(network.current?.hospitals ?? []);
  const kinds = Object.keys(BEDS) as Bed[];

  let asking: "poll" | "announce" | null = $state(null);
  let isExchanging: boolean = $state(false);
  let byPhone: HospitalLine | null = $state(null);
  let chosen: string[] = $state([]);

  async function send(command: Command): Promise<unknown> {
    const receipt = await actions.act(command, { incident: null });
    if (receipt) [asking, byPhone] = [null, null];
    return receipt;
  }

  function begin(what: "poll" | "announce"): void {
    [asking, chosen] = [
      what,
      hospitals.flatMap(({ name, out_of_area, closed }) => (out_of_area || closed ? [] : name)),
    ];
  }
</script>

<div class="wrap">
  <h1 class="grows">Hospitals</h1>
  <Choices
    label="Plan"
    options={plans.current?.map(({ id, name }) => [id, name] as const) ?? []}
    chosen={plan}
    choose={(id) => notes.set("plan", id)}
  />
  <button disabled={network.isStale} onclick={() => (isExchanging = true)}>EDXL-HAVE</button>
  <button class="primary" disabled={network.isStale} onclick={() => begin("poll")}>HAvBED poll</button>
  <button class="primary" disabled={network.isStale} onclick={() => begin("announce")}>Announce</button>
</div>

{#if isExchanging}<Have {plan} close={() => (isExchanging = false)} />{/if}

{#each network.current?.announcements ?? [] as { id, text, at, hospitals } (id.join())}
  <div class="card line">
    <p class="grows"><b>{text}</b><br /><small>{time(at)} · to {hospitals.join(", ")}</small></p>
    <button onclick={() => send({ undo: { entries: [id] } })}>End announcement</button>
  </div>
{/each}

{#if network.current?.bed_poll}
  {@const poll = network.current.bed_poll}
  <section class="card stack" aria-label="HAvBED">
    <p><b>HAvBED snapshot</b> · <PollLine {poll} /></p>
    <table class="sheet">
      <thead>
        <tr>
          <th>Hospital</th><th>At</th>{#each kinds as bed (bed)}<th>{BEDS[bed]}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each [...poll.snapshot, ["Total", null, poll.totals] as const] as [hospital, at, beds], row (row)}
          <tr>
            <th scope="row">{hospital}</th><td>{at === null ? "" : time(at)}</td>{#each kinds as bed (bed)}<td>
                {beds[bed] ?? "–"}
              </td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </section>
{/if}

<div class="card">
  <table class="sheet" aria-label="Directory">
    <thead><tr><th>Hospital</th><th>County</th><th>Phone</th><th>Status</th><th>Answer</th></tr></thead>
    <tbody>
      {#each hospitals as standing (standing.name)}
        <tr>
          <th scope="row">{standing.name}<br /><small>{standing.full_name}</small></th>
          <td>{standing.county}</td>
          <td>{standing.phone ?? ""}</td>
          <td>
            {#if standing.status && standing.is_stale}<mark class="attention">Stale</mark>{/if}
            {statusOf(standing.status)}
          </td>
          <td><button aria-label="{standing.name} By phone" onclick={() => (byPhone = standing)}>By phone</button></td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<h2>If this system is down</h2>
{#each network.current?.backup ?? [] as [title, steps] (title)}
  <section class="card" aria-label={title}>
    <b>{title}</b>
    <ol>
      {#each steps as step (step)}<li>{step}</li>{/each}
    </ol>
  </section>
{/each}

{#if asking}
  <Dialog title={asking === "poll" ? "HAvBED poll" : "Announcement"} close={() => (asking = null)}>
    <ChooseHospitals names={hospitals.map(({ name }) => name)} bind:chosen />
    {#if asking === "poll"}
      <button class="primary" onclick={() => send({ poll_beds: { hospitals: chosen } })}>
        Poll {chosen.length} for beds
      </button>
    {:else}
      <Form
        label="Announcement"
        fields={[{ name: "text", label: "Text", required: true }]}
        button="Send to {chosen.length}"
        submit={({ text }) => send({ announce: { hospitals: chosen, text: text("text") ?? "" } })}
      />
    {/if}
  </Dialog>
{:else if byPhone}
  {@const { name: hospital, status } = byPhone}
  <Dialog title="{hospital}, by phone" close={() => (byPhone = null)}>
    <Form
      label="Status"
      fields={statusFields(status)}
      button="Save status"
      submit={(entered) => send({ report_status: { hospital, status: statusIn(entered) } })}
    />
    <h2>Beds available</h2>
    <Form
      label="Beds"
      fields={BED_FIELDS}
      button="Save beds"
      submit={async (entered) => (await reportBeds(hospital, entered)) && (byPhone = null)}
    />
  </Dialog>
{/if}

<style>
  ol {
    padding-left: 28px;
    list-style: decimal;
  }

  small {
    font-weight: 400;
  }
</style>
