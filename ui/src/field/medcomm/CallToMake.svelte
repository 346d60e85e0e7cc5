<!-- The words of a call, and beside them the one tap that says it has been made. -->
<script lang="ts">
  import type { RadioCall as Call } from "../../api/types";
  import { actions } from "../../state/actions.svelte";
  import RadioCall from "./RadioCall.svelte";

  interface Props {
    heading: string;
    call: Call;
    /** It has to go by radio, and has not. */
    isDue: boolean;
    lines: number;
    canGrow?: boolean;
  }

  const { heading, call, isDue, lines, canGrow }: Props = $props();
</script>

<div>
  <RadioCall urgent={isDue} {heading} words="“{call.words}”" {call} {lines} {canGrow} />
  {#if isDue}
    <button onclick={() => actions.act({ advise: { call: call.call, tags: call.patients } })}>Control advised</button>
  {/if}
</div>

<style>
  div {
    display: flex;
    gap: 4px;
  }

  div > :global(button.choice) {
    flex: 1 1 0;
  }

  button {
    flex: none;
    width: 76px;
    padding: 0 2px;
    font-size: var(--small);
  }
</style>
