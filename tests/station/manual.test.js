// The manual's links lead somewhere, its pictures are used, and its commands are the program's.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { environment, programs, root } from "../parts/stations.js";

const FENCED = /^ *```.*\n([^]*?)^ *```/gm;
const files = readdirSync(join(root, "docs"), { recursive: true }).map((path) => join("docs", path));
const pages = ["README.md", ...files.filter((path) => /\.(md|html)$/.test(path))];

const read = (path) => readFileSync(join(root, path), "utf8");
const prose = (path) => read(path).replace(FENCED, "");
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);

/** As GitHub makes them from headings. */
const anchorsIn = (path) =>
  found(prose(path), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d_ -]/gu, "")
      .replaceAll(" ", "-"),
  );

const links = pages.flatMap((page) =>
  found(prose(page), page.endsWith(".md") ? /\]\(([^)\s]+)\)/g : /(?:src|href)="([^"]+)"/g)
    .filter((link) => !/^\w+:/.test(link))
    .map((link) => {
      const [path, anchor] = link.split("#");
      return { page, link, anchor, target: path ? join(dirname(page), path) : page };
    }),
);

test("every link leads to a file, and to a heading in it", () => {
  const leads = ({ target, anchor }) =>
    existsSync(join(root, target)) && (!anchor || anchorsIn(target).includes(anchor));
  assert.ok(links.length > 100);
  assert.deepEqual(
    links.filter((link) => !leads(link)).map(({ page, link }) => `${page}: ${link}`),
    [],
  );
});

test("every page, picture and card is linked from another page", () => {
  const linked = new Set(links.filter(({ page, target }) => page !== target).map(({ target }) => target));
  assert.deepEqual(
    files.filter((path) => /\.(md|pdf)$|^docs\/images\/./.test(path) && !linked.has(path)),
    [],
  );
});

const helps = new Map();

function help(command) {
  const ask = () =>
    execFileSync(join(programs, "tarpline"), [...command, "--help"], { env: environment, encoding: "utf8" });
  if (!helps.has(command.join())) helps.set(command.join(), ask());
  return helps.get(command.join());
}

/** The subcommand or the flags among these words that the program's help does not list. */
function unknownIn(words, command = []) {
  const listed = /^Commands:\n((?: .*\n)+)/m.exec(help(command))?.[1];
  if (!listed) {
    const flags = found(help(command), /^ +(?:-\w, )?(--[\w-]+)/gm);
    return words.filter((word) => word.startsWith("--") && !flags.includes(word.split("=")[0]));
  }
  const next = words[command.length];
  return found(listed, /^ {2}(\S+)/gm).includes(next) ? unknownIn(words, [...command, next]) : [next];
}

test("every subcommand and flag in a code block is in the program's help", () => {
  const call = /(?:^|\$\(|\| ) *(?:sudo -u tarpline )?(?:env )?(?:\w+=\S+ )*tarpline ([^#|)\n]+)/gm;
  const calls = pages.flatMap((page) =>
    found(read(page), FENCED)
      .flatMap((block) => found(block.replaceAll("\\\n", " "), call))
      .map((words) => ({ page, words: words.trim().split(/\s+/) })),
  );
  assert.ok(calls.length > 20);
  assert.deepEqual(unknownIn(["plan", "chekc"]), ["chekc"]);
  assert.deepEqual(unknownIn(["plan", "check", "--data", "--dat"]), ["--dat"]);
  assert.deepEqual(
    calls.flatMap(({ page, words }) => unknownIn(words).map((word) => `${page}: ${word}, in ${words.join(" ")}`)),
    [],
  );
});
