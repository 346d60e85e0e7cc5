<script lang="ts">
  import { ask } from "../api/station";
  import type { FormChoice, IncidentId } from "../api/types";
  import Choices from "../parts/controls/Choices.svelte";
  import Outcome from "../parts/notices/Outcome.svelte";
  import { Attempt } from "../state/attempt.svelte";
  import { watched } from "../state/live.svelte";
  import Questions from "./Questions.svelte";
  import { saveExport } from "./saving";

  interface Props {
    incident: IncidentId;
    form: FormChoice;
    /** The one hospital whose page this is. */
    hospital?: string;
    /** Those that Control may answer for. */
    hospitals?: string[];
  }

  const { incident, form, hospital, hospitals = [] }: Props = $props();
  const attempt = new Attempt();
  let isAsking: boolean = $state(false);
  let chosen: string | null = $state(null);
  const theirs = watched(async () => {
    const hospital = chosen;
    const list = hospital === null ? null : await ask("forms", { incident, hospital });
    return { hospital, form: list?.forms.find(({ id }) => id === form.id) };
  });
  const needsHospital: boolean = $derived(form.is_per_hospital && !hospital);
  const left: number = $derived(form.questions.filter(([, answer]) => !answer).length);
  const write = (blank: boolean): Promise<void> =>
    attempt.run(() => saveExport({ incident, form: form.id, format: "pdf", hospital, blank }));
</script>

<li class="card stack">
  <div class="wrap">
    <p class="grows">
      <b>{form.title}</b>{#if !form.in_packet}<br /><small>Not needed for an incident of this size</small>{/if}
    </p>
    {#if form.questions.length}
      {@const words = needsHospital || !left ? "Questions" : `Questions, ${left} to answer`}
      <button aria-label="{form.title}: {words}" aria-pressed={isAsking} onclick={() => (isAsking = !isAsking)}>
        {words}
      </button>
    {/if}
    <button aria-label="{form.title}: PDF" disabled={attempt.busy} onclick={() => write(false)}>PDF</button>
    <button aria-label="{form.title}: blank" disabled={attempt.busy} onclick={() => write(true)}>Blank</button>
  </div>
  {#if isAsking && needsHospital}
    <Choices labelled label="Answering for" options={hospitals} {chosen} choose={(name) => (chosen = name)} />
    {#if !hospitals.length}<p class="soft">No hospital has taken part yet.</p>{/if}
    {#if chosen && theirs.current?.form && theirs.current.hospital === chosen}
      {#key chosen}<Questions {incident} form={theirs.current.form} hospital={chosen} />{/key}
    {/if}
  {:else if isAsking}
    <Questions {incident} {form} {hospital} />
  {/if}
  <Outcome of={attempt} />
</li>

<style>
  .wrap {
    align-items: center;
  }

  p.grows {
    flex: 1 1 260px;
  }

  button {
    min-width: 84px;
  }

  @media (max-width: 600px) {
    p.grows {
      flex-basis: 100%;
    }

    button {
      flex: 1 1 auto;
      min-width: var(--touch);
      padding: 0 6px;
    }
  }
</style>
