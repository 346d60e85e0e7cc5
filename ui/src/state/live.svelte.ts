// The station's board, kept current. Screens read it; only the station changes it.
import { SvelteMap } from "svelte/reactivity";
import { ask, SignedOut } from "../api/station";
import type { Board, IncidentId, Patient, PatientId, Scene } from "../api/types";
import { notes } from "./notes.svelte";

const RETRY_MILLISECONDS = 1000;
const NO_COUNT = 2 ** 32 - 1;

class Live {
  board: Board | null = $state.raw(null);
  /** Moves whenever the station has changed. */
  turn: number = $state(0);
  /** True while the station that serves these screens does not answer. */
  lost: boolean = $state(false);
  /** True while this page is itself moving the tablet to or from a host's records. */
  isMoving = false;
  readonly byId = new SvelteMap<PatientId, Patient>();

  readonly scene: Scene | null = $derived(this.board?.incident?.scene ?? null);
  /** Everyone who is counted, the most urgent first. */
  readonly patients: Patient[] = $derived(this.some(this.board?.incident?.by_priority ?? []));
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
    return ids.flatMap((id) => this.byId.get(id) ?? []);
  }

  async start(hasBoard: boolean, signedOut: () => void): Promise<void> {
    [this.#hasBoard, this.board] = [hasBoard, null];
    this.byId.clear();
    await this.refresh();
    if (!this.#following) void this.#follow(signedOut);
  }

  async choose(incident: IncidentId | null): Promise<void> {
    notes.set("incident", incident);
    await this.refresh();
  }

  /** One at a time, since each board holds only what changed since the one before. */
  refresh(): Promise<void> {
    const fetched = this.#fetching.then(async (): Promise<void> => {
      if (!this.#hasBoard) return void (this.turn += 1);
      const board = await ask("board", { incident: this.incident || null, since: this.board?.incident?.stamp ?? null });
      if (this.board && board.id !== this.board.id) return void (this.isMoving || location.reload());
      if (board.incident?.whole !== false) this.byId.clear();
      for (const patient of board.incident?.changed ?? []) this.byId.set(patient.id, patient);
      [this.board, this.#changes] = [board, board.changes];
      this.turn += 1;
    });
    this.#fetching = fetched.catch((): null => null);
    return fetched;
  }

  async #follow(signedOut: () => void): Promise<void> {
    this.#following = true;
    while (this.#following) {
      try {
        // After a loss, ask with a count that cannot be current, so as to be answered at once.
        const changes = await ask("wait", { changes: this.lost ? NO_COUNT : this.#changes });
        if (this.lost || changes !== this.#changes) {
          this.#changes = changes;
          await this.refresh();
        }
        this.lost = false;
      } catch (error) {
        if (error instanceof SignedOut) this.#following = false;
        else this.lost = true;
        await new Promise((later) => setTimeout(later, RETRY_MILLISECONDS));
      }
    }
    signedOut();
  }
}

export const live = new Live();

/** The answer to a question, asked again whenever the station or anything that the question reads changes. */
export function watched<Reply>(question: () => Promise<Reply>): { readonly current: Reply | null } {
  let current: Reply | null = $state.raw(null);
  let asked = 0;
  let shown = 0;
  $effect(() => {
    void live.turn;
    const turn = ++asked;
    question().then(
      (reply): void => {
        if (turn > shown) [shown, current] = [turn, reply];
      },
      // A lost station is announced once, by the board, and asked again when it is back.
      (): null => null,
    );
  });
  return {
    get current(): Reply | null {
      return current;
    },
  };
}
