// A list that is searched, filtered and sorted, and whose rows keep their places while someone is at work. What comes
// joins at the end, and what goes stays struck out, until they ask for it in order or have left it alone.

export interface Column<Item> {
  head: string;
  /** What is shown, searched and printed. */
  text: (item: Item) => string;
  /** What it is sorted by, if not its text. */
  rank?: (item: Item) => number | string;
  width?: string;
}

export interface Row<Item> {
  key: string;
  item: Item;
  /** It has left the list, and only holds its place. */
  isGone: boolean;
}

interface Rules<Item> {
  /** Null while they are not known. */
  items: () => Item[] | null;
  key: (item: Item) => string;
  columns: Column<Item>[];
  filters?: Record<string, (item: Item) => boolean>;
  /** Searched, though no column shows it. */
  words?: (item: Item) => string;
  /** What was typed is its own name. If any is so called, nothing else is found. */
  isCalled?: (item: Item, text: string) => boolean;
  /** Neighbors that have the same are one group: found, filtered and sorted together, by the first. */
  group?: (item: Item) => string;
  /** Whether its joining the list is worth a word. By default, everything's is. */
  isNews?: (item: Item) => boolean;
  /** For a log, which has nothing to click and shows its latest first. */
  moves?: boolean;
}

const ALONE_MILLISECONDS = 20_000;
/** A pointer that rests on the list may be about to click. */
const POINTED_AT_MILLISECONDS = 60_000;
const collator = new Intl.Collator("en-US", { numeric: true, sensitivity: "base" });

let touchedAt = performance.now();
for (const kind of ["pointermove", "pointerdown", "keydown", "wheel"])
  addEventListener(kind, () => (touchedAt = performance.now()), { capture: true, passive: true });

let orderings: number = $state(0);
let clearings: number = $state(0);
export const putListsInOrder = (): void => void (orderings += 1);
/** For news that a search or a filter must not hide. */
export const showListsWhole = (): void => void (clearings += 1);

function runs<Part>(parts: Part[], nameOf: (part: Part) => string): [Part, ...Part[]][] {
  const all: [Part, ...Part[]][] = [];
  for (const part of parts) {
    const last = all.at(-1);
    if (last && nameOf(last[0]) === nameOf(part)) last.push(part);
    else all.push([part]);
  }
  return all;
}

export type Group<Item> = [Row<Item>, ...Row<Item>[]];

export class Listing<Item> {
  search: string = $state("");
  filter: string | null = $state(null);
  sort: { head: string; isReversed: boolean } | null = $state(null);

  readonly rules: Rules<Item>;
  #isPointedAt = false;
  #cursor: { key: string; view: string } | null = $state(null);
  #settlings: number = $state(0);
  #held: { turn: string; rows: Row<Item>[]; sorted: number } = { turn: "", rows: [], sorted: 0 };

  /** Make it as a component is made. */
  constructor(rules: Rules<Item>) {
    this.rules = rules;
    let cleared = clearings;
    $effect(() => {
      if (cleared !== clearings) [cleared, this.search, this.filter] = [clearings, "", null];
    });
    $effect(() => {
      if (!this.isOutOfOrder) return;
      const timer = setInterval(() => {
        const patience = this.#isPointedAt ? POINTED_AT_MILLISECONDS : ALONE_MILLISECONDS;
        if (performance.now() - touchedAt > patience) this.#settlings += 1;
      }, 500);
      return () => clearInterval(timer);
    });
  }

  readonly all: Item[] | null = $derived.by(() => this.rules.items());
  readonly #view: string = $derived(JSON.stringify([this.search, this.filter, this.sort, orderings]));

  /** Those that the search and the filter leave, in the order asked for. */
  readonly wanted: Item[] = $derived.by(() => {
    const { key, columns, filters, words, isCalled, group = key } = this.rules;
    const [terms, passes] = [this.search.toLowerCase().split(/\s+/).filter(Boolean), filters?.[this.filter ?? ""]];
    const called = terms.length === 1 ? this.all?.filter((item) => isCalled?.(item, terms[0] ?? "")) : [];
    const isFound = (item: Item): boolean => {
      if (called?.length && /\d{3}/.test(this.search)) return called.includes(item);
      const text = [words?.(item), ...columns.map((column) => column.text(item))].join(" ").toLowerCase();
      return terms.every((term) => text.includes(term));
    };
    const groups = runs(this.all ?? [], group).filter(
      (items) => (!passes || items.some(passes)) && (!terms.length || items.some(isFound)),
    );
    const column = columns.find(({ head }) => head === this.sort?.head);
    if (!column) return groups.flat();
    const [rank, way] = [column.rank ?? column.text, this.sort?.isReversed ? -1 : 1];
    const compare = (one: number | string, other: number | string): number =>
      typeof one === "number" && typeof other === "number" ? one - other : collator.compare(`${one}`, `${other}`);
    return groups.sort(([one], [other]) => way * compare(rank(one), rank(other))).flat();
  });

  readonly rows: Row<Item>[] = $derived.by(() => {
    const turn = `${this.#view} ${this.#settlings}`;
    const fresh = this.wanted.map((item) => ({ key: this.rules.key(item), item, isGone: false }));
    const kept = turn === this.#held.turn && !this.rules.moves ? this.#held.rows : [];
    const unplaced: Record<string, Row<Item>> = Object.create(null);
    for (const row of fresh) unplaced[row.key] = row;
    const placed = kept.map((row) => {
      const now = unplaced[row.key];
      delete unplaced[row.key];
      return now ?? { ...row, isGone: true };
    });
    const rows = [...placed, ...fresh.filter(({ key }) => key in unplaced)];
    this.#held = { turn, rows, sorted: kept.length ? this.#held.sorted : rows.length };
    return this.#held.rows;
  });

  readonly groups: Group<Item>[] = $derived.by(() =>
    runs(this.rows, ({ key, item, isGone }) => `${isGone} ${this.rules.group?.(item) ?? key}`),
  );

  readonly isOutOfOrder: boolean = $derived.by(() =>
    this.rows.some(({ key }, place) => {
      const item = this.wanted[place];
      return item === undefined || key !== this.rules.key(item);
    }),
  );

  /** Those that have joined at the end, and belong higher up. */
  readonly late: Item[] = $derived.by(() => {
    const present = this.rows.filter(({ isGone }) => !isGone);
    const joined = this.rows
      .slice(this.#held.sorted)
      .filter(({ isGone, item }) => !isGone && (this.rules.isNews?.(item) ?? true));
    return joined.flatMap((row) => (this.wanted.indexOf(row.item) < present.indexOf(row) ? row.item : []));
  });

  /** The group that the keys act on. It stays on its row, whatever comes or goes. */
  readonly current: Group<Item> | undefined = $derived.by(() => {
    const key = this.#cursor?.view === this.#view ? this.#cursor.key : null;
    return this.groups.find((group) => group.some((row) => row.key === key)) ?? this.groups[0];
  });

  find(text: string): void {
    this.search = text;
  }

  clear(): void {
    [this.search, this.filter] = ["", null];
  }

  toggle(filter: string): void {
    this.filter = this.filter === filter ? null : filter;
  }

  point(isPointedAt: boolean): void {
    this.#isPointedAt = isPointedAt;
  }

  choose([{ key }]: Group<Item>): void {
    this.#cursor = { key, view: this.#view };
  }

  /** By this many groups, over any that have gone. */
  step(by: number): void {
    const place = this.current ? this.groups.indexOf(this.current) : 0;
    const onward = by > 0 ? this.groups.slice(place + 1) : this.groups.slice(0, place).reverse();
    const reached = onward.filter(([{ isGone }]) => !isGone).slice(0, Math.abs(by));
    const last = reached.at(-1);
    if (last) this.choose(last);
  }

  /** Up, then down, then back to the list's own order. */
  sortBy(head: string): void {
    const isOwn = this.sort?.head === head;
    this.sort = isOwn && this.sort?.isReversed ? null : { head, isReversed: isOwn };
  }
}
