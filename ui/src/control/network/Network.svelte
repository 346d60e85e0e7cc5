<!-- The hospitals between incidents: their status, a HAvBED poll, and announcements. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Bed, Command, HospitalLine } from "../../api/types";
  import { BEDS } from "../../api/words";
  import Choices from "../../parts/controls/Choices.svelte";
  import { actions } from "../../state/actions.svelte";
  import { everyTenSeconds, time } from "../../state/clock.svelte";
  import { watched } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import ChooseHospitals from "../ChooseHospitals.svelte";
  import Dialog from "../Dialog.svelte";
  import { inHand } from "../down/kept";
  import Form from "../../parts/forms/Form.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";
  import PollLine from "../PollLine.svelte";
  import { BED_FIELDS, reportBeds } from "./beds";
  import Have from "./Have.svelte";
  import { statusFields, statusIn, statusOf } from "./status";

  const held = inHand();
  const plans = watched(() => ask("plans", {}));
  const plan: string = $derived(notes.get("plan", held.fallback?.plan ?? plans.current?.[0]?.id ?? ""));
  const network = watched(
    () => (everyTenSeconds(), ask("network", { plan })),
    () => plan,
  );
  const hospitals: HospitalLine[] = $derived(network.current?.hospitals ?? []);
  const kinds = Object.keys(BEDS) as Bed[];

  const listing = new Listing<HospitalLine>({
    items: () => network.current?.hospitals ?? null,
    key: ({ name }) => name,
    columns: [
      { head: "Hospital", text: ({ name }) => name, width: "14%" },
      { head: "Full name", text: ({ full_name }) => full_name },
      { head: "County", text: ({ county }) => county, width: "11%" },
      { head: "Phone", text: ({ phone }) => phone ?? "", width: "124px" },
      { head: "Status", text: ({ status }) => statusOf(status), width: "32%" },
      { head: "Answer", text: () => "", width: "84px" },
    ],
    filters: { "No status today": ({ is_stale }) => is_stale, "In the area": ({ out_of_area }) => !out_of_area },
  });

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

{#snippet standing({ status, is_stale }: HospitalLine)}
  {#if status && is_stale}<mark class="attention">Stale</mark>{/if}
  <span title={statusOf(status)}>{statusOf(status)}</span>
{/snippet}
{#snippet answer(line: HospitalLine)}
  <button class="plain" tabindex="-1" aria-label="{line.name} By phone" onclick={() => (byPhone = line)}>
    <u>By phone</u>
  </button>
{/snippet}

<section class="pane fills">
  <Table
    {listing}
    label="Directory"
    empty="This plan has no hospital."
    open={(line) => (byPhone = line)}
    cells={{ Status: standing, Answer: answer }}
  />
</section>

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
