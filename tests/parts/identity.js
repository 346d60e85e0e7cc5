// Made-up licenses and pictures, and what a station does with them.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import { folder } from "./stations.js";

/** What a card holds that must be kept nowhere. */
export const NOT_OURS = /X0000001|SAMPLE ST|NOWHERE/i;

/** The barcode's text, by AAMVA's standard. They were born on November 2, 1986. */
export function license(version, { first = "PAT", family = "SAMPLE", sex = 2, country = "USA" } = {}) {
  const born = version === 1 || country === "CAN" ? "19861102" : "11021986";
  const names =
    version === 1
      ? [`DAA${family},${first},QUINN`]
      : [`DCS${family}`, ...(version < 4 ? [`DCT${first},QUINN`] : [`DAC${first}`, "DADQUINN"])];
  const rest = [`DBB${born}`, `DBC${sex}`, "DAG1 SAMPLE ST", "DAINOWHERE", "DAJCA", "DAK000000000  "];
  const own = `DL${["DAQX0000001", ...names, ...rest, ...(version > 1 ? [`DCG${country}`] : [])].join("\n")}\r`;
  const header = `@\n\x1e\rANSI 636014${`${version}`.padStart(2, "0")}${version > 1 ? "00" : ""}01DL`;
  return `${header}${[header.length + 8, own.length].map((figure) => `${figure}`.padStart(4, "0")).join("")}${own}`;
}

/** A PNG file of blotches, which shrinks to about as many bytes as a camera's picture does. */
export function picture(t, [width, height] = [640, 480]) {
  const noise = createHash("shake128", { outputLength: width * height }).digest();
  const rows = Buffer.alloc((width + 1) * height).map((_, place) => {
    const [x, y] = [place % (width + 1), Math.floor(place / (width + 1))];
    return x === 0 ? 0 : 60 + (noise[(y >> 1) * width + (x >> 1)] >> 1);
  });
  const number = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (kind, ...data) => {
    const body = Buffer.concat([Buffer.from(kind), ...data]);
    return Buffer.concat([number(body.length - 4), body, number(crc32(body))]);
  };
  const file = join(folder(t), "picture.png");
  const head = chunk("IHDR", number(width), number(height), Buffer.of(8, 0, 0, 0, 0));
  const start = Buffer.from("89504e470d0a1a0a", "hex");
  writeFileSync(file, Buffer.concat([start, head, chunk("IDAT", deflateSync(rows)), chunk("IEND")]));
  return file;
}

export async function photosOn(station, incident) {
  return (await station.show(incident)).patients.flatMap(({ identity }) => identity?.photos.map(({ id }) => id) ?? []);
}

/** The JPEG, or null if it is not on that station, which then asks for it. */
export async function photoFrom(station, id) {
  const out = join(folder(station.t), "photo.jpg");
  const { code, err } = await station.run(["photo", id, "--out", out]);
  if (code !== 0) assert.match(err, /not on this station yet/);
  return code === 0 ? readFileSync(out) : null;
}

export function assertNotOnDisk({ data }, jpeg) {
  const files = readdirSync(data, { recursive: true }).map((name) => join(data, name));
  const all = Buffer.concat(files.filter((file) => statSync(file).isFile()).map((file) => readFileSync(file)));
  for (const start of [0, 999, 3000]) {
    const part = jpeg.subarray(start, start + 24);
    for (const form of [part, part.toString("base64"), part.toString("hex")]) assert.ok(!all.includes(form));
  }
}
