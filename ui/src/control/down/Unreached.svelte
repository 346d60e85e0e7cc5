<!-- The page that opens while the server is away. It goes on trying. -->
<script lang="ts">
  import { findSession } from "../../api/station";
  import AlarmStrip from "../alarms/AlarmStrip.svelte";
  import { hearKey } from "../frame/keys.svelte";
  import Fallback from "./Fallback.svelte";
  import { kept } from "./kept";

  const { again }: { again: () => void } = $props();
  const RETRY_MILLISECONDS = 2000;
  const title = "The server is not answering";
  let isHeard: boolean = $state(false);

  $effect(() => {
    const timer = setInterval(() => findSession().then(again, (): null => null), RETRY_MILLISECONDS);
    return () => clearInterval(timer);
  });
</script>

<svelte:window onkeydowncapture={hearKey} />

<div class="console">
  <AlarmStrip alarms={isHeard ? [] : [{ subject: "lost", title, detail: "", acknowledge: () => (isHeard = true) }]}>
    <b>{title}. Nothing can be saved.</b>
  </AlarmStrip>
  <main class="stack"><Fallback fallback={kept.fallback.get()} known={kept.picture()} /></main>
</div>

<style>
  main {
    padding: 10px;
  }
</style>
