import assert from "node:assert/strict";

/** A later release may show more, and never less. */
export function holds(now, then, path = "") {
  if (then === null || typeof then !== "object")
    return assert.equal(now, then, `${path} is ${JSON.stringify(now)}, not ${JSON.stringify(then)}`);
  if (Array.isArray(then))
    assert.equal(now?.length, then.length, `${path} is ${JSON.stringify(now)}, not a list of ${then.length}`);
  for (const [name, value] of Object.entries(then)) holds(now?.[name], value, `${path}/${name}`);
}
