<script lang="ts">
  import { ask } from "../../api/station";
  import type { HeadCount, PerTarp, Scene, Timestamp } from "../../api/types";
  import Timeline from "../../parts/Timeline.svelte";
  import { LIVING, WORD } from "../../parts/words";
  import { Draft } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import TarpFigure from "../entry/TarpFigure.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { scene }: { scene: Scene } = $props();
  const last: HeadCount | null = $derived(scene.tarps.head_count);
  // It starts from the last count, never from the tags: its use is to catch what the tags have missed.
  const draft = new Draft<PerTarp>(
    () => "head-count",
    () => last?.counted ?? { immediate: 0, delayed: 0, minor: 0 },
  );
  const isBegun: boolean = $derived(!!last || LIVING.some((tarp) => draft.value[tarp] > 0));
  const found = watched(async () => {
    const heads = draft.value;
    return { heads, findings: await ask("tarp_findings", { incident: live.incident, heads }) };
  });
  const post = watched(() => ask("command_post", { incident: live.incident }));
  const earlier: [Timestamp, string][] = $derived(
    post.current?.head_counts.map(({ at, counted }) => [
      at,
      LIVING.map((tarp) => `${counted[tarp]} ${WORD[tarp]}`).join(", "),
    ]) ?? [],
  );
</script>

<Sheet title="Head count">
  <p>Count everyone on all three tarps, tagged or not. Leave out those who are ready to load.</p>
  <div class="columns even">
    <div class="stack">
      {#each LIVING as category (category)}
        {@const [heads, tagged] = [draft.value[category], scene.tarps.tagged[category]]}
        {@const awaited = live.patients.filter((one) => one.held_at === category && one.is_awaited).length}
        {@const finding = found.current?.findings.find(({ tarp }) => tarp === category)}
        <TarpFigure {category} bind:value={() => heads, (count) => draft.set({ [category]: count })}>
          {#if isBegun && finding}<b class:differs={finding.is_amiss}>
              Counted {found.current?.heads[category]}: {finding.words}.
            </b>{/if}
          <small>Logged here: {tagged - awaited}.{awaited ? ` Not here yet: ${awaited}.` : ""}</small>
        </TarpFigure>
      {/each}
    </div>
    <div class="stack">
      <h2>Earlier counts</h2>
      <Timeline label="Head counts" lines={[...earlier].reverse()} empty="None yet." />
    </div>
  </div>
  {#snippet foot()}
    <button class="main" onclick={() => place.save({ count_tarps: draft.value }, draft)}>Log head count</button>
  {/snippet}
</Sheet>

<style>
  .differs {
    color: var(--attention);
  }
</style>
