<!-- Dispatch's page: a new call, or one of the incidents that it is working. It holds no patient. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { DispatchBoard } from "../../api/types";
  import Choices from "../../parts/controls/Choices.svelte";
  import { titled } from "../../parts/words";
  import { watched } from "../../state/live.svelte";
  import { place } from "../frame/place.svelte";
  import NewCall from "./NewCall.svelte";
  import Response from "./Response.svelte";

  const boards = watched(() => ask("dispatch_boards", {}));
  const board: DispatchBoard | undefined = $derived(boards.current?.find(({ id }) => id === place.subject));
  const options: [string | null, string][] = $derived([
    [null, "New call"],
    ...(boards.current ?? []).map(({ id, name, drill, closed }): [string, string] => [id, titled(name, drill, closed)]),
  ]);
</script>

<div class="wrap">
  <h1>Dispatch</h1>
  <Choices label="Incident" {options} chosen={board?.id ?? null} choose={(id) => (place.subject = id)} />
</div>
<!-- It stays, so that a call that is half taken outlasts a look at another incident. -->
<div class="stack" class:away={board}><NewCall taken={(id) => (place.subject = id)} /></div>
{#if board}{#key board.id}<Response {board} />{/key}{/if}

<style>
  h1 {
    align-self: center;
  }

  .away {
    display: none;
  }
</style>
