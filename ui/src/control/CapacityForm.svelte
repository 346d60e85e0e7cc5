<!-- A hospital's room, in patients or in teams. The desk and the hospital use this one form, and it says what it will save. -->
<script lang="ts">
  import { ask } from "../api/station";
  import type { IncidentId, PerTarp } from "../api/types";
  import Shape from "../parts/patients/Shape.svelte";
  import { LIVING, WORD } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { watched } from "../state/live.svelte";

  interface Props {
    incident: IncidentId;
    hospital: string;
    button: string;
    saved?: () => void;
  }

  const { incident, hospital, button, saved }: Props = $props();
  const BLANK = { immediate: "", delayed: "", minor: "" };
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

  export const focus = (): void => form?.querySelector("input")?.focus();

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!result || typeof result === "string") return;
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
    <button class="primary" disabled={!result || typeof result === "string"}>{button}</button>
    <button type="button" onclick={() => (([isInTeams, typed] = [!isInTeams, { ...BLANK }]), focus())}>
      Count {isInTeams ? "patients" : "by teams"}
    </button>
  </div>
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
