<script lang="ts">
  import Feed from "../Feed.svelte";
  import { followed, nameOf } from "./following.svelte";

  const own = followed();
  const choices = $derived(
    [...(own.view?.incidents ?? [])]
      .sort((one, other) => +one.drill - +other.drill || other.patients.length - one.patients.length)
      .flatMap((one, _, all) => {
        const about = all.length > 1 || one.drill ? `, about ${nameOf(one)}` : "";
        return [
          { incident: one.id, to: "control", words: `Control${about}` },
          { incident: one.id, to: "scene", words: `the scene${about}` },
        ];
      }),
  );
</script>

<section class="pane fills">
  <Feed messages={own.messages} {choices} draft={own.hospital} from={own.hospital} />
  {#if own.view && !choices.length}<p class="soft">
      Messages belong to an incident. With none open, phone Control.
    </p>{/if}
</section>

<style>
  section.fills {
    min-height: 200px;
  }
</style>
