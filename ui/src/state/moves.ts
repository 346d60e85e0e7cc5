import type { Moves, PatientId } from "../api/types";

/** The same list, if nobody has moved. */
export function moved(order: PatientId[], { placed, gone }: Moves): PatientId[] {
  if (!placed.length && !gone.length) return order;
  const named = new Set([...gone, ...placed.map(([id]) => id)]);
  const next = new Map(placed.map(([id, before]) => [before, id]));
  const result: PatientId[] = [];
  for (const kept of [null, ...order.filter((id) => !named.has(id))]) {
    if (kept !== null) result.push(kept);
    for (let id = next.get(kept); id !== undefined; id = next.get(id)) result.push(id);
  }
  return result;
}
