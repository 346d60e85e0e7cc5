<!-- Adult or child, sex and injuries, one tap each. Every tap is saved. -->
<script lang="ts">
  import type { Patient } from "../../api/types";
  import { INJURED_PARTS, SEX_LETTERS, SEXES } from "../../api/words";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import Chip from "../../parts/patients/Chip.svelte";
  import { capitalized, injuriesIn } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { size } from "../../state/size.svelte";
  import { place } from "../place.svelte";

  const { patient }: { patient: Patient | undefined } = $props();
  const tag: string = $derived(patient?.id ?? "");
  const injuries: string[] = $derived(injuriesIn(patient?.injury?.toLowerCase()));
  /** A phone has two rows of six, and an upright tablet no room for the longest word. */
  const offered: string[] = $derived(size.isWide ? INJURED_PARTS : INJURED_PARTS.slice(0, 7));
  const short = (word: string): string => (size.isPhone && word.length > 5 ? word.slice(0, 3) : word);
</script>

{#snippet option(word: string, isOn: boolean, onclick: () => unknown, shown: string = word)}
  <button
    aria-label={shown === word ? undefined : `${shown}: ${word}`}
    aria-pressed={isOn}
    disabled={!patient}
    {onclick}
  >
    {shown}
  </button>
{/snippet}

<section aria-label={patient ? `About ${patient.label}` : "About the patient just tagged"}>
  <div>
    {#if !size.isPhone}
      <p>
        {#if patient}About <Chip {patient} />{:else}<small>After the color:</small>{/if}
      </p>
    {/if}
    {#each [false, true] as child (child)}
      {@render option(
        child ? "Child" : "Adult",
        patient?.age === undefined && patient?.looks_like_child === child,
        () => actions.act({ judge_age: { tag, child } }),
      )}
    {/each}
    {#each ["female", "male"] as const as sex (sex)}
      {@const isOn = patient?.sex === sex}
      {@render option(
        SEXES[sex],
        isOn,
        () => actions.act({ describe: { tag, sex: isOn ? "unknown" : sex } }),
        (size.isPhone ? SEX_LETTERS : SEXES)[sex],
      )}
    {/each}
    {#if !size.isPhone}
      <button disabled={!patient} onclick={() => place.open({ kind: "details", patient: tag })}>Details</button>
      <IconButton
        icon="camera"
        label="Photo"
        isBare
        disabled={!patient}
        onclick={() => place.open({ kind: "photo", patient: tag })}
      />
    {/if}
  </div>
  <div>
    {#each offered as injury (injury)}
      {@const isOn = injuries.includes(injury)}
      {@render option(
        capitalized(injury),
        isOn,
        () => actions.act({ mark_injury: { tag, injury, present: !isOn } }),
        capitalized(short(injury)),
      )}
    {/each}
    {@render option("Burn", !!patient?.burn, () => actions.act({ describe: { tag, burn: !patient?.burn } }))}
  </div>
</section>

<style>
  section {
    display: grid;
    gap: var(--gap);
  }

  div {
    display: flex;
    gap: var(--gap);
  }

  button {
    flex: 1 1 auto;
    padding: 0 2px;
  }

  p {
    align-self: center;
    width: 158px;
    font-size: 20px;
    font-weight: 650;
  }

  @media (max-width: 600px) {
    section {
      grid-template-columns: repeat(6, 1fr);
      gap: 3px 2px;
      font-size: var(--small);
    }

    div {
      display: contents;
    }

    button {
      padding: 0;
    }
  }
</style>
