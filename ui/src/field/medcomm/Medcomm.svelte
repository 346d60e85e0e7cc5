<script lang="ts">
  import type { Patient, Scene } from "../../api/types";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import { named, sentTo } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { whileInView } from "../../state/in-view.svelte";
  import { live } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import Board from "../board/Board.svelte";
  import { isUnheard, personNote, waitOf } from "../board/marks";
  import type { Group } from "../board/places";
  import { place } from "../place.svelte";
  import { chosen, isOwed, proposedHospital } from "./answer.svelte";
  import HospitalList from "./HospitalList.svelte";
  import CallToMake from "./CallToMake.svelte";

  const { scene }: { scene: Scene } = $props();
  let hospital: string | null = $state(null);
  const proposed = proposedHospital();

  const owed = whileInView(() => live.patients.filter(isOwed));
  const patients: Patient[] = $derived(owed.current);
  const unasked: Patient[] = $derived(patients.filter(({ needs_request }) => needs_request));
  const ready: Patient[] = $derived(unasked.filter(({ ready }) => ready));
  const note = (one: Patient): string =>
    one.awaiting_answer ? waitOf(one) : (sentTo(one) ?? (one.ready ? "Ready" : personNote(one)));
  const groups: Group[] = $derived([
    {
      key: "unheard",
      title: "Not at Control yet",
      patients: patients.filter(isUnheard),
      remark: "read it on the radio",
      needsAttention: true,
    },
    {
      key: "asked",
      title: "Control has it, no answer yet",
      patients: patients.filter((one) => one.awaiting_answer && !isUnheard(one)),
    },
    { key: "answered", title: "Answered", patients: patients.filter((one) => !one.awaiting_answer && sentTo(one)) },
    {
      key: "unasked",
      title: "Not asked",
      patients: unasked,
      remark: ready.length ? `${ready.length} ready` : undefined,
    },
  ]);

  const picked: Patient[] = $derived(chosen.patients);
  const who: string = $derived(named(picked.map(({ label }) => label)));
  const going: string | null = $derived(picked.length ? hospital : null);
  $effect(() => void (picked.length || (hospital = null)));

  /** Whom to ask for: those chosen, else those who are ready, else everyone without a destination. */
  const request: { patients: Patient[]; who: string } = $derived.by(() => {
    if (picked.length) return { patients: picked, who };
    if (ready.length) return { patients: ready, who: `${ready.length} ready` };
    return { patients: unasked, who: unasked.length ? `${unasked.length} not asked` : "nobody" };
  });

  const isUndelivered: boolean = $derived(scene.request_call?.patients.some((id) => live.undelivered.has(id)) ?? false);
  const heading: string = $derived.by(() => {
    const advised = scene.request_call?.advised_at ?? null;
    if (advised !== null) return `Control was advised by radio at ${time(advised)}`;
    return isUndelivered ? "Control has not received this" : `${live.controlName} has this request`;
  });

  const ask = (): void =>
    void actions.act(
      { request_destination: { tags: request.patients.map(({ id }) => id) } },
      { onSaved: chosen.toLetGo() },
    );
  const answer = (): void =>
    void (
      going && actions.act({ assign_destination: { tags: chosen.ids, hospital: going } }, { onSaved: chosen.toLetGo() })
    );

  function chooseHospital(name: string): void {
    if (picked.length) hospital = name === hospital ? null : name;
    else place.open({ kind: "capacity", hospital: name });
  }
</script>

<div class="medcomm">
  <Board
    label="Patients to send"
    {groups}
    {note}
    selection={chosen}
    empty="Nobody on scene needs a destination."
    finds="Find a patient to choose"
    letGo={() => picked.length > 0 && (chosen.clear(), true)}
  />
  {#if !size.isPhone}
    <div class="stack side">
      <HospitalList hospitals={scene.hospitals} chosen={going} proposed={proposed.current} choose={chooseHospital} />
      <div class="spread">
        {#if picked.length}
          {@const [only, second] = picked}
          <IconButton
            icon="person"
            label="Open"
            disabled={!!second}
            onclick={() => only && place.openPatient(only.id)}
          />
          <IconButton icon="clear" label="Clear" onclick={() => chosen.clear()} />
        {:else}
          <IconButton icon="propose" label="Propose" onclick={() => place.open({ kind: "proposals" })} />
          <IconButton icon="radio" label="Radio calls" onclick={() => place.open({ kind: "calls" })} />
        {/if}
      </div>
    </div>
  {/if}
  <div class="words">
    {#if scene.request_call}
      {@const call = scene.request_call}
      <CallToMake
        {heading}
        {call}
        isDue={isUndelivered && call.advised_at === null}
        lines={size.isWide || size.isPhone ? 4 : 9}
        canGrow={size.isPhone}
      />
    {:else}
      <p class="soft">
        No request is waiting. For an answer heard by radio, tap the patients, then {size.isPhone
          ? "Heard"
          : "the hospital"}.
      </p>
    {/if}
  </div>
  <button class="request" class:main={!going} disabled={request.patients.length === 0} onclick={ask}>
    Request {size.isPhone ? "" : "destinations"}<small class="one-line">for {request.who}</small>
  </button>
  {#if size.isPhone}
    <button class="heard" class:main={who} onclick={() => place.open({ kind: "heard" })}>
      {#if who}Heard by radio<small class="one-line">for {who}</small>{:else}Hospitals<small>
          and radio calls
        </small>{/if}
    </button>
  {:else}
    <button class="heard main" disabled={!going} onclick={answer}>
      Heard by radio<small class="one-line">
        {going ? `${who} to ${going}` : who ? "Now tap the hospital" : "Tap the patients first"}
      </small>
    </button>
  {/if}
</div>

<style>
  .medcomm {
    display: grid;
    grid-template: "board board side" minmax(0, 1fr) "words request heard" var(--main-action) / 1fr 250px 330px;
    gap: var(--gap);
  }

  .side {
    grid-area: side;
  }

  .side :global(.spread button) {
    padding: 0 4px;
  }

  .words {
    display: grid;
    grid-area: words;
    align-items: center;
  }

  .words p {
    padding: 0 8px;
  }

  .request,
  .heard {
    grid-area: request;
    padding: 0 6px;
    font-size: var(--large);
  }

  .heard {
    grid-area: heard;
  }

  small {
    display: block;
  }

  @media (max-width: 1100px) {
    .medcomm {
      grid-template:
        "board side" minmax(0, 1fr) "words side" var(--main-action) "request heard" var(--main-action)
        / 1fr 330px;
    }
  }

  @media (orientation: portrait) {
    .medcomm {
      grid-template:
        "board board" minmax(0, 1fr) "words side" 188px "request side" var(--main-action) "heard side" var(
          --main-action
        )
        / 1fr 1fr;
    }
  }

  @media (max-width: 600px) {
    .medcomm {
      grid-template:
        "board board" minmax(0, 1fr) "words words" minmax(var(--main-action), auto) "request heard" var(--main-action)
        / 1fr 1fr;
    }
  }
</style>
