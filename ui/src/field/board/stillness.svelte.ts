// When tiles may move: after the person's own change or a change of screen, when they tap Update, or once the tablet has been left alone.
// Never while a finger is down, and never because a sync has arrived.
import { untrack } from "svelte";
import { SvelteMap } from "svelte/reactivity";
import { actions } from "../../state/actions.svelte";
import { whileInView } from "../../state/in-view.svelte";
import { place } from "../place.svelte";

/** With news waiting and no touch for this long, the board sorts itself, so that a glance at it is true. */
const LEFT_ALONE_MILLISECONDS = 8000;
/** A finger that lands this soon after that was aimed at the board as it had been. */
const AIMED_MILLISECONDS = 600;
/** A tap is a click a little after the finger lifts. A scroll never is. */
const LIFT_MILLISECONDS = 300;

/** What is new on each board that is out of order. */
const unsorted = new SvelteMap<object, string>();
let sorts: number = $state(0);
let [isFingerDown, isMisaimed, sortedAloneAt] = [false, false, -Infinity];
/** The finger is not a signal, so that a touch with nothing to move costs nothing. */
let lifts: number = $state(0);
let turnShown = 0;

const turnWanted: number = $derived(actions.count + sorts + place.moves);
const turn: number = $derived.by(() => {
  const [wanted] = [turnWanted, lifts];
  return (turnShown = isFingerDown ? turnShown : wanted);
});
const news: string | null = $derived([...new Set(unsorted.values())].join(". ") || null);

export const stillness = {
  /** Tiles keep their places until this changes. */
  get turn(): number {
    return turn;
  },

  get news(): string | null {
    return news;
  },

  /** Whether the last touch came too soon after the board had sorted itself. */
  get isMisaimed(): boolean {
    return isMisaimed;
  },

  sort(): void {
    sorts += 1;
  },

  /** Until the function that it returns is called. */
  report(board: object, news: string): () => void {
    unsorted.set(board, news);
    return (): void => void unsorted.delete(board);
  },
};

/** A value that is worked out afresh only when tiles may move. */
export function stilled<Value>(work: () => Value): { readonly current: Value } {
  let last: { turn: number; value: Value } | null = null;
  return whileInView(() => (last = last?.turn === turn ? last : { turn, value: work() }).value);
}

/** Until the function that it returns is called. */
export function watchFingers(): () => void {
  const listening = new AbortController();
  const hear = (types: string, listener: (event: Event) => void): void =>
    types
      .split(" ")
      .forEach((type) => addEventListener(type, listener, { capture: true, passive: true, signal: listening.signal }));
  let lifting: number | undefined;
  let waiting: number | undefined;

  function waitAlone(): void {
    clearTimeout(waiting);
    if (isFingerDown || news === null) return;
    waiting = setTimeout(() => ((sortedAloneAt = performance.now()), stillness.sort()), LEFT_ALONE_MILLISECONDS);
  }

  function release(): void {
    clearTimeout(lifting);
    isFingerDown = false;
    if (turnShown !== turnWanted) lifts += 1;
    waitAlone();
  }

  hear("pointerdown", (): void => {
    [lifting, waiting].forEach((timer) => clearTimeout(timer));
    [isFingerDown, isMisaimed] = [true, performance.now() - sortedAloneAt < AIMED_MILLISECONDS];
    sortedAloneAt = -Infinity;
  });
  hear("mouseup touchend touchcancel blur", (event): void => {
    const isStillDown = event.type === "blur" ? event.target !== window : (event as TouchEvent).touches?.length;
    if (isStillDown) return;
    clearTimeout(lifting);
    lifting = setTimeout(release, LIFT_MILLISECONDS);
  });
  hear("click", release);
  hear("keydown", (): boolean => (isMisaimed = false));

  // More news does not put it off, or a busy scene's board would never be sorted.
  const isWaiting: boolean = $derived(news !== null);
  $effect(() => (void isWaiting, untrack(waitAlone)));
  return (): void => listening.abort();
}
