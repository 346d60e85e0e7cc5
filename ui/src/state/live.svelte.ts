// The station's board, kept current. Screens read it; only the station changes it.
import { ask, Forbidden, SignedOut, Unanswered } from "../api/station";
import type { Board, IncidentId, Order, Patient, PatientId, Receipt, Scene, Timestamp } from "../api/types";
import { inView } from "./in-view.svelte";
import { moved } from "./moves";
import { notes } from "./notes.svelte";
import { afterPaint } from "./painting";

const RETRY_MILLISECONDS = 1000;
const NO_COUNT = 2 ** 32 - 1;

class Live {
  board: Board | null = $state.raw(null);
  /** Moves whenever the station has changed. */
  turn: number = $state(0);
  /** True while the station that serves these screens does not answer. */
  lost: boolean = $state(false);
  /** When the station last answered. */
  heardAt: Timestamp = $state(Date.now());
  /** True while this page is itself moving the tablet to or from a host's records. */
  isMoving = false;
  /** Replaced whole, since a signal for each of 1,000 patients made every tap slow. */
  byId: ReadonlyMap<PatientId, Patient> = $state.raw(new Map());
  /** The ids of everyone who is counted, the most urgent first. */
  order: PatientId[] = $state.raw([]);

  readonly scene: Scene | null = $derived(this.board?.incident?.scene ?? null);
  /** Everyone who is counted, the most urgent first. */
  readonly patients: Patient[] = $derived(this.some(this.order));
  /** Those whose request for a destination has not reached Control by any link. */
  readonly undelivered: ReadonlySet<PatientId> = $derived(new Set(this.board?.incident?.undelivered));
  readonly controlName: string = $derived(this.board?.control_name ?? "Control");

  #fetching: Promise<unknown> = Promise.resolve();
  #following = false;
  #changes = 0;
  /** Hospitals, dispatch and observers may not have the board. They hear only that something changed. */
  #hasBoard = true;

  /** The id that this station chose, which stays its own when two incidents are merged. */
  get incident(): IncidentId {
    return notes.get("incident", "");
  }

  some(ids: PatientId[]): Patient[] {
    const { byId } = this;
    return ids.map((id) => byId.get(id)).filter((patient) => patient !== undefined);
  }

  async start(hasBoard: boolean, signedOut: () => void): Promise<void> {
    [this.#hasBoard, this.board, this.byId, this.order] = [hasBoard, null, new Map(), []];
    await this.refresh();
    if (!this.#following) void this.#follow(signedOut);
  }

  async choose(incident: IncidentId | null): Promise<void> {
    notes.set("incident", incident);
    await this.refresh();
  }

  refresh(): Promise<void> {
    return this.#inTurn(async (): Promise<void> => {
      if (this.#hasBoard) this.#show(await ask("board", this.#wanted()));
      else this.turn += 1;
    });
  }

  /** Resolves once the screens show what it did. */
  async act(order: Order, onSaved: (receipt: Receipt) => void): Promise<Receipt> {
    if (this.board?.role === "tablet")
      return this.#inTurn(async (): Promise<Receipt> => {
        const [receipt, board] = await ask("tap", { order, ...this.#wanted() });
        if (board) this.#show(board);
        onSaved(receipt);
        return receipt;
      });
    if (this.lost) throw new Unanswered("Not saved: the server is not answering. Use the phone or the radio.");
    const receipt = await ask("act", order);
    // It is saved even if the board cannot be fetched just now.
    await this.refresh().catch((): null => null);
    onSaved(receipt);
    return receipt;
  }

  /** One at a time, since each board holds only what changed since the one before. */
  #inTurn<Result>(fetch: () => Promise<Result>): Promise<Result> {
    const fetched = this.#fetching.then(fetch);
    this.#fetching = fetched.catch((): null => null);
    return fetched;
  }

  #wanted(): { incident: IncidentId | null; since: string | null } {
    return { incident: this.incident || null, since: this.board?.incident?.stamp_for_moves ?? null };
  }

  #show(board: Board): void {
    if (this.board && board.id !== this.board.id) return void (this.isMoving || location.reload());
    const kept = board.incident?.whole === false ? this.byId : [];
    const changed = (board.incident?.changed ?? []).map((patient): [PatientId, Patient] => [patient.id, patient]);
    if (changed.length || kept !== this.byId) this.byId = new Map([...kept, ...changed]);
    this.order = board.incident?.moves ? moved(this.order, board.incident.moves) : (board.incident?.by_priority ?? []);
    [this.board, this.#changes] = [board, board.changes];
    this.turn += 1;
  }

  async #follow(signedOut: () => void): Promise<void> {
    this.#following = true;
    while (this.#following) {
      try {
        // After a loss, ask with a count that cannot be current, so as to be answered at once.
        const changes = await ask("wait", { changes: this.lost ? NO_COUNT : this.#changes });
        // A tap that is on its way brings the board with it.
        await this.#fetching;
        if (this.lost || changes !== this.#changes) {
          this.#changes = changes;
          await this.refresh();
        }
        [this.lost, this.heardAt] = [false, Date.now()];
        await afterPaint();
      } catch (error) {
        // An account that was given another role has other pages.
        if (error instanceof SignedOut || error instanceof Forbidden) this.#following = false;
        else this.lost = true;
        await new Promise((later) => setTimeout(later, RETRY_MILLISECONDS));
      }
    }
    signedOut();
  }
}

export const live = new Live();

export interface Watched<Reply> {
  readonly current: Reply | null;
  /** `about` has changed, and `current` is still the answer to what it was. Nothing may be done on its word. */
  readonly isStale: boolean;
}

/** The answer to a question, asked again whenever the station or anything that the question reads changes. */
export function watched<Reply>(question: () => Promise<Reply>, about: () => unknown = () => null): Watched<Reply> {
  const subject: string = $derived(JSON.stringify(about()));
  let current: Reply | null = $state.raw(null);
  let answered: string | null = $state(null);
  let asked = 0;
  let shown = 0;
  const isInView = inView();
  /** Follows the station, once its news has been painted. */
  let heard: number = $state(0);
  let turnHeard = live.turn;
  /** A busy server gets one question at a time, and the news of meanwhile is asked for at once. */
  let asking: Promise<unknown> = Promise.resolve();
  let isDue = false;
  $effect(() => {
    if (!isInView() || live.turn === turnHeard) return;
    turnHeard = live.turn;
    if (isDue) return;
    isDue = true;
    void Promise.all([afterPaint(), asking]).then(() => ([isDue, heard] = [false, heard + 1]));
  });
  $effect(() => {
    void heard;
    const [turn, askedAbout] = [++asked, subject];
    asking = question().then(
      (reply): void => {
        if (turn > shown) [shown, current, answered] = [turn, reply, askedAbout];
      },
      // A lost station is announced once, by the board, and asked again when it is back.
      (): null => null,
    );
  });
  return {
    get current(): Reply | null {
      return current;
    },
    get isStale(): boolean {
      return answered !== subject;
    },
  };
}
