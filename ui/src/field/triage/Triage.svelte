<script lang="ts">
  import { ask } from "../../api/station";
  import type { Category, Found, Patient, Scene } from "../../api/types";
  import { whereIs, WORD } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { finder } from "../../state/finder.svelte";
  import { live, watched } from "../../state/live.svelte";
  import Colours from "../Colours.svelte";
  import { place } from "../place.svelte";
  import TagField from "../TagField.svelte";
  import { next, triageNext } from "./next-patient.svelte";

  const { scene }: { scene: Scene } = $props();
  let scanning: boolean = $state(false);
  const tag: string = $derived(next.value.tag);
  const ribbon: boolean = $derived(!tag && (next.value.ribbon || scene.ribbons_first));

  const found = watched(
    async () => (tag ? ask("find", { incident: live.incident, text: tag }) : null),
    () => tag,
  );
  const match: Found | null = $derived(found.isStale ? null : found.current);
  const wearer: Patient | undefined = $derived(live.byId.get(match?.wearer ?? ""));
  const similar: Patient | undefined = $derived(live.some(match?.similar ?? [])[0]);
  const known: Patient | undefined = $derived(wearer ?? similar);
  /** The last scan, until it has been given a colour or cleared. */
  let uncoloured = "";
  $effect(() => {
    if (!tag) uncoloured = "";
  });
  const lacksTag = ({ tags, undone }: Patient): boolean => tags.length === 0 && !undone;
  const untagged: number = $derived(live.patients.filter(lacksTag).length);

  const label: string = $derived.by(() => {
    if (wearer?.has_left) return whereIs(wearer);
    if (wearer) return `Already tagged ${WORD[wearer.category]}`;
    if (similar) return `Could be ${similar.tags.at(-1)}`;
    return tag || ribbon ? "Now tap a colour" : "Tag number";
  });

  function triage(category: Category): void {
    if (tag || ribbon) void triageNext(category);
    else actions.problem = "Not saved. Enter the tag number or tap No tag, then the colour.";
  }

  function open(patient: string): void {
    next.clear();
    place.openPatient(patient);
  }

  async function scanned(text: string): Promise<void> {
    const dropped = uncoloured === text ? "" : uncoloured;
    uncoloured = text;
    const { wearer, fault } = await ask("find", { incident: live.incident, text });
    // A colour may have been tapped, or another tag begun, while that was asked.
    if (tag !== text) return;
    actions.problem = fault ?? (dropped ? `${dropped} got no colour, so it is not counted. Scan it again.` : null);
    if (fault) next.clear();
    if (wearer) open(wearer);
  }

  function giveTags(): void {
    finder.errand = {
      title: "Who gets the tag?",
      among: lacksTag,
      choose: ({ id }) => place.open({ kind: "new-tag", patient: id }),
    };
  }
</script>

<div class="triage">
  <div class="stack entry">
    <TagField
      bind:value={() => tag, (tag) => next.set({ tag, ribbon: false })}
      bind:scanning
      {label}
      placeholder={ribbon ? "No tag" : ""}
      {scanned}
    >
      {#snippet beside()}
        {#if known}
          <button onclick={() => open(known.id)}>Open</button>
        {:else if tag}
          <button onclick={() => next.clear()}>Clear</button>
        {:else if untagged}
          <button onclick={giveTags}>{untagged} to tag</button>
        {/if}
      {/snippet}
    </TagField>
  </div>
  <div class="spread ways">
    <button class="primary" onclick={() => (scanning = true)}>Scan</button>
    <button aria-pressed={ribbon} onclick={() => next.set({ tag: "", ribbon: !ribbon })}>No tag</button>
  </div>
  <Colours choose={triage} />
  <div class="spread guides">
    <button onclick={() => place.openGuide(false, null)}>
      Guide: adult<span class="not-on-phone">&nbsp;(START)</span>
    </button>
    <button onclick={() => place.openGuide(true, null)}>
      Guide: child<span class="not-on-phone">&nbsp;(JumpSTART)</span>
    </button>
  </div>
</div>

<style>
  .triage {
    display: grid;
    grid-template: "entry colours" minmax(min-content, 1fr) "ways guides" 88px / 400px 1fr;
    gap: var(--gap) 14px;
  }

  .entry {
    grid-area: entry;
    min-height: auto;
  }

  .ways {
    grid-area: ways;
    font-size: 24px;
  }

  .guides {
    grid-area: guides;
    font-size: 20px;
  }

  .triage > :global([aria-label="Category"]) {
    grid-area: colours;
  }

  @media (orientation: portrait) {
    .triage {
      grid-template:
        "entry" minmax(min-content, 1fr) "ways" 88px "colours" minmax(min-content, 1fr)
        "guides" 64px / 1fr;
    }
  }

  @media (max-width: 600px) {
    .triage {
      grid-template:
        "entry entry" min-content "ways guides" auto "colours colours" minmax(min-content, 1fr)
        / 1.1fr 1fr;
      gap: var(--gap);
    }

    .ways,
    .guides {
      font-size: 18px;
    }

    .spread button {
      padding: 0 4px;
    }
  }
</style>
