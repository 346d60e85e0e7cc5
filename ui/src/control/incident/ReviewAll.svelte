<!-- What answering many units at once will do. It acts on what it showed, less whatever has changed since. -->
<script lang="ts">
  import Room from "../../parts/destinations/Room.svelte";
  import Chip from "../../parts/patients/Chip.svelte";
  import { counted, LIVING } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import Dialog from "../Dialog.svelte";
  import { asRead } from "../lists/read.svelte";
  import { assignmentsTo, gistOf, type Request } from "./requests";

  const { shown, now, close }: { shown: Request[]; now: Request[]; close: () => void } = $props();
  const isRead = asRead(() => true);
  /** A unit goes whole, so one patient who has changed or joined it holds back the rest. */
  const unsettled: Set<string> = $derived.by(() => {
    const [before, after] = [new Set(shown.map(gistOf)), new Set(now.map(gistOf))];
    const differing = [
      ...shown.filter((one) => !after.has(gistOf(one))),
      ...now.filter((one) => !before.has(gistOf(one))),
    ];
    return new Set(differing.map(({ load }) => load));
  });
  const proposed: Request[] = $derived(shown.filter(({ hospital }) => hospital));
  const going: Request[] = $derived(proposed.filter(({ load }) => !unsettled.has(load)));
  const hospitals: string[] = $derived([...new Set(proposed.flatMap(({ hospital }) => hospital ?? []))].sort());
  const leftOut: string[] = $derived(
    [
      shown.length > proposed.length && `${shown.length - proposed.length} with no proposal`,
      proposed.length > going.length && `${proposed.length - going.length} that changed after you opened this`,
      now.some(({ patient }) => !shown.some((one) => one.patient === patient)) &&
        "the requests that are not shown here",
    ].filter((words) => words !== false),
  );

  function placesAt(hospital: string): { immediate: number; delayed: number; minor: number } {
    const own = going.filter((one) => one.hospital === hospital).map(({ who }) => who.own_area ?? "immediate");
    const [immediate = 0, delayed = 0, minor = 0] = LIVING.map((tarp) => own.filter((one) => one === tarp).length);
    return { immediate, delayed, minor };
  }

  async function send(): Promise<void> {
    if (await actions.act({ assign_each: { assignments: assignmentsTo(going) } })) close();
  }
</script>

<Dialog title="Send as proposed" {close}>
  <div class="bar">
    <button class="primary" disabled={!going.length || !isRead.current} onclick={send}>
      Send {counted(going.length, "patient")} to {counted(
        new Set(going.map(({ hospital }) => hospital)).size,
        "hospital",
      )}
    </button>
    <p class="grows" role="status">{leftOut.length ? `Left out: ${leftOut.join("; ")}.` : ""}</p>
  </div>
  <table class="sheet" aria-label="What will be sent">
    <thead><tr><th>Hospital, and how many</th><th>Who will be sent</th></tr></thead>
    <tbody>
      {#each hospitals as hospital (hospital)}
        <tr>
          <th scope="row">{hospital}<br /><Room left={placesAt(hospital)} /></th>
          <td>
            {#each proposed.filter((one) => one.hospital === hospital) as { patient, who, unit, load } (patient)}
              <span class:struck={unsettled.has(load)}>
                <Chip patient={who} />{unit ? ` ${unit}` : ""}{unsettled.has(load) ? " changed" : ""}
              </span>
            {/each}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Dialog>

<style>
  th {
    width: 190px;
  }

  span {
    display: inline-block;
    margin: 1px 6px 1px 0;
  }
</style>
