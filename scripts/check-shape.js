// Holds the crates to the shape in docs/developer/architecture.md. Prints each fault, and exits 1 if there is any.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const MOST_FILES_WITH_METHODS = 10;
const MOST_FILES_IN_A_FOLDER = 14;
/** In these, the top folders are layers too. The domain's features are peers, of which only the files are ordered. */
const LAYERED = ["station", "server", "forms"];

const withoutText = (source) => source.replace(/\/\/.*|r#"[^]*?"#|'(?:\\.|[^\\'])'|"(?:\\[^]|[^"\\])*"/g, " ");

/** `a::{b, c::{self, d as e}}` gives each name that it binds, with its path. */
function bindings(tree) {
  const [found, groups] = [[], [[]]];
  let [path, alias] = [[], null];
  for (const token of `${tree},`.match(/\bas \w+|\w+|[{},*]/g)) {
    if (token === "{") groups.push([...groups.at(-1), ...path.splice(0)]);
    else if (token.startsWith("as ")) alias = token.slice(3);
    else if (!",}".includes(token)) path.push(token);
    else {
      const whole = [...groups.at(-1), ...path].filter((name, place) => name !== "self" || place === 0);
      if (path.length) found.push([alias ?? whole.at(-1), whole]);
      [path, alias] = [[], null];
      if (token === "}") groups.pop();
    }
  }
  return found;
}

function modulesOf(source) {
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith(".rs"));
  return new Map(
    files.map((file) => {
      const name = file.replace(/(^lib|^main|\/mod)?\.rs$/, "");
      const text = withoutText(readFileSync(join(source, file), "utf8"));
      const uses = /\buse ([^;]*);/g;
      const bound = [...text.matchAll(uses)].flatMap(([, tree]) => bindings(tree));
      return [name, { name, file, bound, body: text.replace(uses, "") }];
    }),
  );
}

/** The module that defines what `path` names, through any re-exports. Undefined for another crate's. */
function resolve(modules, from, path, depth = 0) {
  let at = from;
  for (const [place, name] of path.entries()) {
    const child = modules.get(join(at.name, name));
    const bound = depth < 8 && at.bound.find(([own, whole]) => own === name && whole[0] !== name);
    if (name === "crate") at = modules.get("");
    else if (name === "super") at = modules.get(dirname(at.name).replace(".", ""));
    else if (child) at = child;
    else if (bound) return resolve(modules, at, [...bound[1], ...path.slice(place + 1)], depth + 1);
    else if (name !== "self") return place > 0 || depth > 0 ? at : undefined;
  }
  return at;
}

function importsOf(modules, module) {
  const inline = [...module.body.matchAll(/(?<![\w:$])[a-z_]\w*(::\w+)+/g)].map(([path]) => path.split("::"));
  // A crate's root only gathers names, and a module that is named is followed by what is taken from it.
  const named = module.bound.filter(([name]) => module.name !== "" && !module.body.includes(`${name}::`));
  const paths = [...module.bound.filter(([name]) => /^[A-Z]/.test(name) && module.name !== ""), ...named];
  const found = [...paths.map(([, path]) => path), ...inline].map((path) => resolve(modules, module, path)?.name);
  return new Set(found.filter((name) => name !== undefined && name !== module.name));
}

function circlesIn(imports) {
  const [circles, done] = [[], new Set()];
  function visit(name, trail) {
    if (trail.includes(name)) return circles.push([...trail.slice(trail.indexOf(name)), name]);
    if (done.has(name)) return;
    imports.get(name)?.forEach((next) => visit(next, [...trail, name]));
    done.add(name);
  }
  [...imports.keys()].forEach((name) => visit(name, []));
  return circles.map((circle) => `a circle of imports: ${circle.map((name) => name || "crate").join(" -> ")}`);
}

function overLimit(pairs, most, fault) {
  const counts = new Map();
  for (const pair of new Set(pairs.map((pair) => pair.join(" ")))) {
    const [name] = pair.split(" ");
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts].filter(([, count]) => count > most).map(([name, count]) => fault(name, count));
}

function faultsOf(crate, source) {
  const modules = modulesOf(source);
  const all = [...modules.values()];
  const imports = new Map(all.map((module) => [module.name, importsOf(modules, module)]));
  const layers = new Map();
  for (const [name, others] of LAYERED.includes(crate) ? imports : []) {
    const top = (name) => name.split("/")[0];
    const above = [...others].map(top).filter((other) => other !== top(name));
    layers.set(top(name), new Set([...(layers.get(top(name)) ?? []), ...above]));
  }
  const methods = all.flatMap(({ file, body }) =>
    [...body.matchAll(/^impl(?:<[^>]*>)? (\w+)(?:<[^>]*>)? \{/gm)].map(([, type]) => [type, file]),
  );
  const folders = all.map(({ file }) => [dirname(file), file]);
  return [
    ...circlesIn(imports),
    ...circlesIn(layers),
    ...overLimit(methods, MOST_FILES_WITH_METHODS, (type, count) => `${type} has methods in ${count} files`),
    ...overLimit(folders, MOST_FILES_IN_A_FOLDER, (folder, count) => `src/${folder} is a heap of ${count} files`),
  ];
}

const crates = process.argv[2] ?? join(import.meta.dirname, "../crates");
for (const crate of readdirSync(crates)) {
  for (const fault of faultsOf(crate, join(crates, crate, "src"))) {
    console.error(`${crate}: ${fault}`);
    process.exitCode = 1;
  }
}
