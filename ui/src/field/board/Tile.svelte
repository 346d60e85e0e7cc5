<!-- One patient. A board draws some fifty, so it is kept to a few plain elements. -->
<script lang="ts">
  import type { Patient } from "../../api/types";
  import { WORD } from "../../parts/words";
  import { marksOf, type Mark } from "./marks";

  interface Props {
    patient: Patient;
    note: string;
    choose: (patient: Patient) => void;
    isChosen?: boolean;
    /** On the tarps: an overdue look is marked, and someone who has not been logged there is drawn hollow. */
    isOnTarps?: boolean;
    /** A sync has changed their place or their hospital since the board was sorted. */
    isNews?: boolean;
  }

  const { patient, note, choose, isChosen, isOnTarps = false, isNews = false }: Props = $props();
  const SHORT_NOTE = 6;
  const marks: Mark[] = $derived(marksOf(patient, isOnTarps));
  /** On the tarps a mark outranks an age, but not "Ready". */
  const shown: string = $derived(isOnTarps && marks.length && !patient.ready ? "" : note);
  const flag: string = $derived.by(() => {
    const [first, ...others] = marks;
    if (!first) return "";
    if (others.length) return `${shown ? first.short : first.brief} +${others.length}`;
    return shown ? (isOnTarps ? first.brief : first.short) : first.long;
  });
  // What can be seen comes first, so that it can be asked for by voice.
  const seen: string = $derived([patient.label, shown, flag, WORD[patient.category]].filter(Boolean).join(" "));
  const name: string = $derived([seen, ...marks.map(({ spoken }) => spoken)].join(", "));
</script>

<button
  class={[
    "tile painted",
    patient.category,
    isNews && "news",
    isOnTarps && patient.is_awaited && "hollow",
    patient.label.length > 4 && (patient.label.length > 6 ? "long" : "longish"),
    shown.length + flag.length > SHORT_NOTE && "wordy",
  ]}
  aria-label={name}
  aria-pressed={isChosen}
  onclick={() => choose(patient)}
>
  <b class="shaped">{patient.label}</b> <span>{shown}</span> <i>{flag}</i>
</button>

<style>
  .tile {
    position: relative;
    display: flex;
    align-items: center;
    padding: 25px 5px 0;
    border-color: var(--edge);
    border-radius: 8px;
    background-color: var(--category);
    font-size: var(--small);
    font-weight: 500;
    line-height: 20px;
    text-align: left;
    white-space: nowrap;
  }

  /* Only where it may be needed: each clip makes every frame slower. */
  .long b,
  .wordy span {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  b {
    position: absolute;
    inset: calc(50% - 25px) 2px auto 5px;
    font-size: 22px;
    font-weight: 750;
    line-height: 27px;
  }

  .longish b {
    font-size: 18px;
  }

  .long b {
    font-size: var(--small);
  }

  i {
    flex: none;
    border-radius: 5px;
    color: var(--attention);
    background: var(--attention-ground);
    font-style: normal;
    font-weight: 750;
  }

  span:not(:empty) + i:not(:empty) {
    margin-left: 4px;
  }

  i:not(:empty) {
    padding: 0 3px;
  }

  .tile.hollow {
    border: 2px dashed var(--edge);
    padding-inline: 4px 0;
    color: var(--ink);
    background: linear-gradient(var(--category) 0 0) 0 0 / 23px 50% no-repeat var(--card);
  }

  .hollow b::before {
    margin-right: 0.36em;
    color: var(--on-category);
  }

  .tile.news {
    outline: 3px dotted var(--attention);
  }

  .tile[aria-pressed="true"] {
    z-index: 1;
    outline: 4px solid var(--ring);
    outline-offset: 0;
    box-shadow: inset 0 0 0 2px var(--card);
  }

  /* A check mark, so that being chosen does not rest on a color. */
  .tile[aria-pressed="true"]::after {
    content: "";
    position: absolute;
    top: 0;
    right: 0;
    width: 22px;
    height: 22px;
    border-radius: 0 6px;
    background: url("/chosen.svg") center / 16px no-repeat var(--action);
  }
</style>
