<script lang="ts">
  import { ask } from "../../api/station";
  import type { Category, Found, Patient, Scene } from "../../api/types";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import { isChildByAge, joined, whereIs, whoIs, WORD } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { finder } from "../../state/finder.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { size } from "../../state/size.svelte";
  import Colors from "../entry/Colors.svelte";
  import TagField from "../entry/TagField.svelte";
  import { place } from "../place.svelte";
  import { camera } from "../scan/scans.svelte";
  import FirstLook from "./FirstLook.svelte";
  import Known from "./Known.svelte";
  import LastTags from "./LastTags.svelte";
  import { colors, next, triageNext } from "./next-patient.svelte";

  const { scene }: { scene: Scene } = $props();
  const tag: string = $derived(next.value.tag);
  const ribbon: boolean = $derived(!tag && (next.value.ribbon || scene.ribbons_first));

  const find = (text: string): Promise<Found> => ask("find", { incident: live.incident, text });
  const found = watched(
    async () => (tag ? find(tag) : null),
    () => tag,
  );
  const match: Found | null = $derived(found.isStale ? null : found.current);
  const wearer: Patient | undefined = $derived(live.byId.get(match?.wearer ?? ""));
  const similar: Patient | undefined = $derived(live.some(match?.similar ?? [])[0]);
  const known: Patient | undefined = $derived(wearer ?? similar);
  const byAge: boolean | null = $derived(isChildByAge(wearer));
  /** The last scan of a new tag, until it has been given a color or cleared. */
  let uncolored = "";
  $effect(() => {
    if (!tag) uncolored = "";
  });
  const lacksTag = ({ tags, stage, undone }: Patient): boolean => tags.length === 0 && stage === "on_scene" && !undone;
  const untagged: number = $derived(live.patients.filter(lacksTag).length);

  const last = watched(
    () => ask("last_tags", { incident: live.incident }),
    () => colors.given,
  );
  const isBetween: boolean = $derived(!!tag || next.value.ribbon || colors.saving > 0 || last.isStale);
  const latest: Patient | undefined = $derived(live.byId.get(last.current?.[0]?.patient ?? ""));

  const label: string = $derived.by(() => {
    if (wearer?.has_left) return whereIs(wearer);
    if (wearer) return joined([`Already tagged ${WORD[wearer.category]}`, whoIs(wearer)]);
    if (similar) return `Could be ${similar.tags.at(-1)}`;
    return tag || ribbon ? "Now tap a color" : "Tag number";
  });

  function triage(category: Category): void {
    // A hand can be quicker than the look-up. Nobody is re-triaged before they have been shown.
    if (tag || ribbon) void triageNext(category, { isUnchecked: !!tag && found.isStale });
    else actions.problem = "Not saved. Enter the tag number or tap No tag, then the color.";
  }

  function open({ id }: Patient): void {
    next.clear();
    place.openPatient(id);
  }

  async function scanned(text: string): Promise<void> {
    const dropped = uncolored === text ? "" : uncolored;
    uncolored = text;
    actions.problem = dropped ? `${dropped} got no color, so it is not counted. Scan it again.` : null;
    const { wearer, fault } = await find(text);
    if (wearer && uncolored === text) uncolored = "";
    // A color may have been tapped, or another tag begun, while that was asked.
    if (tag !== text || !fault) return;
    actions.problem = fault;
    next.clear();
  }

  function giveTags(): void {
    finder.errand = {
      title: "Who gets the tag?",
      among: lacksTag,
      choose: ({ id }) => place.open({ kind: "new-tag", patient: id }),
    };
  }
</script>

{#snippet noTag()}
  <button aria-pressed={ribbon} onclick={() => next.set({ tag: "", ribbon: !ribbon })}>No tag</button>
{/snippet}

<div class="triage">
  <div class="stack tagging">
    <TagField
      bind:value={() => tag, (tag) => next.set({ tag, ribbon: false })}
      {label}
      placeholder={ribbon ? "No tag" : ""}
      {scanned}
    >
      {#snippet beside()}
        {#if tag}
          <IconButton icon="clear" label="Clear" isBare onclick={() => next.clear()} />
        {:else}
          {#if untagged}<button class="attention" onclick={giveTags}>
              {untagged} need{untagged === 1 ? "s" : ""}<br />a tag
            </button>{/if}
          {#if size.isPhone}{@render noTag()}{/if}
        {/if}
      {/snippet}
    </TagField>
  </div>
  {#if !size.isPhone}
    <div class="spread ways">
      <IconButton icon="scan" label="Scan a tag" class="main" onclick={() => (camera.wants = "tag")} />
      {@render noTag()}
    </div>
  {/if}
  <Colors choose={triage} />
  <div class="spread guides">
    {#if size.isPhone}
      <button onclick={() => place.openGuide(byAge, null)}>Guide</button>
    {:else}
      <button disabled={byAge === true} onclick={() => place.openGuide(false, null)}>
        Guide: adult<br /><small>START</small>
      </button>
      <button disabled={byAge === false} onclick={() => place.openGuide(true, null)}>
        Guide: child<br /><small>JumpSTART</small>
      </button>
    {/if}
  </div>
  <LastTags tags={last.current ?? []} about={isBetween ? undefined : latest?.id} />
  <div class="about">
    {#if known}
      <Known patient={known} isCertain={known === wearer} {open} />
    {:else}
      <FirstLook patient={isBetween ? undefined : latest} />
    {/if}
  </div>
</div>

<style>
  .triage {
    display: grid;
    grid-template:
      "entry colors last" minmax(min-content, 1fr) "ways guides last" var(--main-action) "about about about" auto
      / 360px minmax(280px, 1fr) 170px;
    gap: var(--gap) 12px;
  }

  .tagging {
    grid-area: entry;
    min-height: auto;
  }

  .ways {
    grid-area: ways;
    font-size: var(--large);
  }

  .ways > :global(.main) {
    flex-grow: 1.5;
  }

  .guides {
    grid-area: guides;
    font-size: 20px;
  }

  .about {
    display: grid;
    grid-area: about;
    height: calc(2 * var(--touch) + var(--gap));
  }

  .triage > :global(.colors) {
    grid-area: colors;
  }

  @media (max-width: 1100px) {
    .triage {
      grid-template-columns: 360px minmax(280px, 1fr) 116px;
    }
  }

  @media (orientation: portrait) {
    .triage {
      grid-template:
        "entry last" minmax(min-content, 1fr) "ways guides" var(--main-action) "colors colors" minmax(min-content, 1fr)
        "about about" auto / 1fr 280px;
    }

    .guides {
      font-size: 17px;
    }

    .guides button {
      padding: 0 4px;
    }
  }

  @media (max-width: 600px) {
    .triage {
      grid-template:
        "entry entry" min-content "colors colors" minmax(min-content, 1fr) "last guides" var(--touch) "about about" auto
        / 1fr 64px;
      gap: 3px;
    }

    .tagging {
      gap: 3px;
    }

    .about {
      height: calc(2 * var(--touch) + 3px);
    }
  }
</style>
