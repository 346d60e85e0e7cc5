<script lang="ts">
  import { ask } from "../../api/station";
  import type { RadioCall, Scene } from "../../api/types";
  import { time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../place.svelte";
  import Sheet from "../Sheet.svelte";

  const { scene }: { scene: Scene } = $props();
  const post = watched(() => ask("command_post", { incident: live.incident }));
  const transport = watched(() => ask("transport", { incident: live.incident }));
  const calls: RadioCall[] = $derived.by(() => {
    const once = post.current?.calls ?? [];
    const departures =
      transport.current?.trips.map(({ call }) => call).filter(({ advised_at }) => advised_at === null) ?? [];
    return [
      ...once.slice(0, -1),
      ...(scene.request_call ? [scene.request_call] : []),
      ...departures,
      ...once.slice(-1),
    ];
  });
</script>

<Sheet title="Radio calls">
  <button onclick={() => place.open({ kind: "posting", of: "contact", name: post.current?.postings[0]?.name ?? null })}>
    Calling {scene.controller} · change
  </button>
  {#each calls as call (`${call.call} ${call.patients[0]}`)}
    <button class="choice" onclick={() => place.open({ kind: "call", words: call.words, call })}>
      <span>
        <b>{call.title}</b> · {call.advised_at === null ? "not made yet" : `Control advised ${time(call.advised_at)}`}
      </span>
      <small>{call.words}</small>
    </button>
  {/each}
</Sheet>
