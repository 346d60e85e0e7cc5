<!-- A hospital's room, in patients or in teams. The desk and the hospital use this one form, and it says what it will save. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { ask } from "../api/station";
  import type { IncidentId, PerTarp } from "../api/types";
  import Shape from "../parts/patients/Shape.svelte";
  import { LIVING, WORD } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { watched } from "../state/live.svelte";

  interface Props {
    incident: IncidentId;
    hospital: string;
    /** Those still to reach it, whom a report is beyond. */
    coming: PerTarp | null;
    button: string;
    saved?: () => void;
  }

  const { incident, hospital, coming, button, saved }: Props = $props();
  const BLANK = { immediate: "", delayed: "", minor: "" };
  const NOBODY: PerTarp = { immediate: 0, delayed: 0, minor: 0 };
  const ONE_EACH: PerTarp = { immediate: 1, delayed: 1, minor: 1 };
  let form: HTMLFormElement | undefined = $state();
  let typed: Record<keyof PerTarp, string> = $state({ ...BLANK });
  let isInTeams: boolean = $state(false);
  const unit: string = $derived(isInTeams ? "teams" : "patients");
  const figures: PerTarp | null = $derived.by(() => {
    const [immediate, delayed, minor] = [Number(typed.immediate), Number(typed.delayed), Number(typed.minor)];
    return LIVING.every((tarp) => /^\s*-?\d{1,9}\s*$/.test(typed[tarp])) ? { immediate, delayed, minor } : null;
  });
  const patientsFor = (teams: PerTarp | null): Promise<PerTarp | string | null> =>
    isInTeams && teams
      ? ask("worksheet", { incident, teams }).catch(({ message }: Error) => message)
      : Promise.resolve(null);
  const each = watched(() => patientsFor(ONE_EACH));
  const worked = watched(
    () => patientsFor(figures),
    () => [isInTeams, figures],
  );
  const result: PerTarp | string | null = $derived(isInTeams ? (worked.isStale ? null : worked.current) : figures);
  const inWords = ({ immediate, delayed, minor }: PerTarp): string =>
    `${immediate} Immediate, ${delayed} Delayed and ${minor} Minor`;

  // Someone who is sent while the figures are being typed may not have been allowed for in them.
  let sentSince: PerTarp = $state({ ...NOBODY });
  let before: PerTarp | null = null;
  $effect(() => {
    const [now, isBegun] = [coming, LIVING.some((tarp) => typed[tarp])];
    untrack(() => {
      for (const tarp of LIVING)
        sentSince[tarp] = isBegun ? sentSince[tarp] + (now && before ? Math.max(0, now[tarp] - before[tarp]) : 0) : 0;
    });
    before = now ?? before;
  });
  const news: string = $derived(
    LIVING.flatMap((tarp) => (sentSince[tarp] ? `${sentSince[tarp]} ${WORD[tarp]}` : [])).join(", "),
  );

  export const focus = (): void => form?.querySelector("input")?.focus();

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (news || !result || typeof result === "string") return;
    if (!(await actions.act({ report_capacity: { hospital, ...result } }, { incident }))) return;
    typed = { ...BLANK };
    saved?.();
  }
</script>

<form class="stack" aria-label="Capacity" onsubmit={send} bind:this={form}>
  <div class="spread">
    {#each LIVING as tarp (tarp)}
      <label>
        <span class="one-line"><b class="painted {tarp}"><Shape category={tarp} /></b> {WORD[tarp]}</span>
        <span class="box">
          <input aria-label="{WORD[tarp]} {unit}" inputmode="numeric" autocomplete="off" bind:value={typed[tarp]} />
          <small>{unit}</small>
        </span>
      </label>
    {/each}
  </div>
  <p role="status" class:soft={!result}>
    {#if typeof result === "string"}
      {result}
    {:else if result}
      {hospital} can take <b>{inWords(result)}</b> more patients.
    {:else if isInTeams && each.current && typeof each.current !== "string"}
      One team of each kind takes {inWords(each.current)} patients.
    {:else}
      Enter a whole number in each box, and 0 for none.
    {/if}
  </p>
  <div class="spread">
    <button class="primary" disabled={!!news || !result || typeof result === "string"}>{button}</button>
    <button type="button" onclick={() => (([isInTeams, typed] = [!isInTeams, { ...BLANK }]), focus())}>
      Count {isInTeams ? "patients" : "by teams"}
    </button>
  </div>
  {#if news}
    <div class="card stack attention" role="alert">
      <span><b>Sent since you began: {news}.</b> Change the figures, if they do not allow for that.</span>
      <button type="button" onclick={() => (sentSince = { ...NOBODY })}>The figures allow for it</button>
    </div>
  {/if}
</form>

<style>
  form,
  .spread {
    gap: 5px;
  }

  .spread > label,
  .spread > button {
    flex: 1 1 auto;
  }

  label {
    width: 80px;
  }

  .one-line {
    line-height: 22px;
  }

  .painted {
    padding: 0 3px;
    border-radius: 4px;
  }

  .box {
    position: relative;
    display: flex;
    align-items: center;
  }

  .box input {
    padding: 0 58px 0 5px;
    font-weight: 700;
  }

  small {
    position: absolute;
    right: 4px;
    font-weight: 400;
    pointer-events: none;
  }

  p {
    min-height: 2.4em;
  }
</style>
