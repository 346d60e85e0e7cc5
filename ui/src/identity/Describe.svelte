<!-- The two flags, and a description. Every tap is saved. -->
<script lang="ts">
  import type { Flag } from "../api/types";
  import { FLAGS } from "../api/words";
  import Choices from "../parts/controls/Choices.svelte";
  import { optionsOf } from "../parts/controls/options";
  import { actions } from "../state/actions.svelte";
  import Features from "./Features.svelte";
  import { about, type Subject } from "./subject";

  let { subject, typed = $bindable("") }: { subject: Subject; typed?: string } = $props();
  const { incident, patient } = $derived(subject);
  const raised: Flag[] = $derived((Object.keys(FLAGS) as Flag[]).filter((flag) => patient.identity?.[flag]));
</script>

<Choices
  label="Flags"
  options={optionsOf(FLAGS)}
  chosen={raised}
  choose={(flag) => actions.act({ flag: { ...about(subject), flag, on: !raised.includes(flag) } }, { incident })}
/>
<Features
  chosen={patient.identity?.appearance ?? []}
  mark={(feature, present) => actions.act({ mark_feature: { ...about(subject), ...feature, present } }, { incident })}
  bind:typed
/>
