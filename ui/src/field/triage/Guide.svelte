<!-- START or JumpSTART, one question a screen. The station asks and advises; the responder decides. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { Category, Findings, PatientId } from "../../api/types";
  import Badge from "../../parts/patients/Badge.svelte";
  import { WORD } from "../../parts/words";

  import { live, watched } from "../../state/live.svelte";
  import Colors from "../entry/Colors.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";
  import { guideAnswers as draft, next, triageNext } from "./next-patient.svelte";

  const { child, about }: { child: boolean | null; about: PatientId | null } = $props();
  const who: string = $derived(about ? (live.byId.get(about)?.label ?? "") : next.value.tag || "no tag");
  const findings: Findings = $derived(draft.value.steps.at(-1) ?? { child: child ?? false });
  const advice = watched(
    () => ask("guide", { incident: live.incident, findings }),
    () => findings,
  );
  const asking = $derived(advice.current && "ask" in advice.current ? advice.current.ask : null);
  const advised = $derived(advice.current && "triage" in advice.current ? advice.current.triage : null);

  async function decide(category: Category): Promise<void> {
    const kept = draft.value.steps.length ? findings : undefined;
    if (about) await place.save({ retriage: { tag: about, category, findings: kept } }, draft);
    else if (await triageNext(category, { findings: kept })) place.back();
  }

  function answer(after: Findings): void {
    // The last question is still on screen, and this tap would replace its answer.
    if (!advice.isStale) draft.set({ steps: [...draft.value.steps, after] });
  }

  function stepBack(): void {
    const { steps, deciding } = draft.value;
    draft.set(deciding ? { deciding: false } : { steps: steps.slice(0, -1) });
  }
</script>

<Sheet title="{child === null ? 'Guide' : child ? 'JumpSTART' : 'START'} · {who}">
  {#if child === null}
    <p class="question">Adult or child?</p>
    <div class="answers" role="group" aria-label="Answers">
      <button onclick={() => place.openGuide(false, about)}>Adult</button>
      <button onclick={() => place.openGuide(true, about)}>Child</button>
    </div>
  {:else if asking && !draft.value.deciding}
    <p class="question">{asking.text}</p>
    <div class="answers" role="group" aria-label="Answers">
      {#each asking.answers as [word, after] (word)}
        <button aria-disabled={advice.isStale} onclick={() => answer(after)}>{word}</button>
      {/each}
    </div>
  {:else if advice.current}
    <p class="card advice" role="status">
      {#if advised}
        <Badge category={advised.category} /><span>
          <b>Advises {WORD[advised.category]}.</b>
          {advised.reason}. You decide.
        </span>
      {:else}
        Tap the color. Your answers so far are kept.
      {/if}
    </p>
    <Colors choose={decide} advised={advised?.category} />
  {/if}
  {#snippet foot()}
    <div class="spread">
      <button disabled={draft.value.steps.length === 0 && !draft.value.deciding} onclick={stepBack}>
        Previous question
      </button>
      {#if child !== null && asking && !draft.value.deciding}<button onclick={() => draft.set({ deciding: true })}>
          Decide now
        </button>{/if}
    </div>
  {/snippet}
</Sheet>

<style>
  .question {
    padding: 12px 0;
    font-size: clamp(26px, 5vw, 44px);
    font-weight: 750;
    text-align: center;
  }

  .answers {
    display: grid;
    flex-grow: 1;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    gap: var(--gap);
  }

  .answers button {
    font-size: clamp(22px, 3.4vw, 28px);
  }

  .advice {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 6px 12px;
  }

  @media (orientation: portrait) {
    .answers {
      grid-auto-rows: 1fr;
      grid-auto-flow: row;
    }
  }
</style>
