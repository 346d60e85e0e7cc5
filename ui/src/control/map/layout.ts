// Where things go on the map.
import type { County } from "./counties";

/** Latitude and longitude. */
export type Point = [number, number];
export type Box = [left: number, top: number, right: number, bottom: number];

/** So that one hospital beside its scene is not a map of two streets. */
const LEAST_DEGREES = 0.2;

/** Flat, which is true enough over a few counties. It takes in all of `points`. */
export function projection(
  points: Point[],
  width: number,
  height: number,
  margin: number,
): (point: Point) => [number, number] {
  const [lats, lons] = [points.map(([lat]) => lat), points.map(([, lon]) => lon)];
  const middle = (all: number[]): number => (Math.min(...all) + Math.max(...all)) / 2;
  const span = (all: number[]): number => Math.max(Math.max(...all) - Math.min(...all), LEAST_DEGREES);
  const [midLat, midLon] = [middle(lats), middle(lons)];
  const squeeze = Math.max(Math.cos((midLat * Math.PI) / 180), 0.1);
  const scale = Math.min((width - 2 * margin) / (span(lons) * squeeze), (height - 2 * margin) / span(lats));
  return ([lat, lon]) => [width / 2 + (lon - midLon) * squeeze * scale, height / 2 - (lat - midLat) * scale];
}

const overlap = (one: Box, other: Box): boolean =>
  one[0] < other[2] && other[0] < one[2] && one[1] < other[3] && other[1] < one[3];

export function outlines(all: County[], place: (point: Point) => [number, number], frame: Box): [string, string][] {
  const inView = all.filter(({ bounds: [west, south, east, north] }) =>
    overlap([...place([north, west]), ...place([south, east])], frame),
  );
  const path = (ring: [number, number][]): string =>
    `M${ring.map(([lon, lat]) => place([lat, lon]).map((figure) => figure.toFixed(1))).join("L")}z`;
  return inView.map(({ name, rings }) => [name, rings.map(path).join("")]);
}

/** The middle of each label, on a free side of its mark. The first have first choice, and one with no room gets none. */
export function labelPlaces(
  marks: { x: number; y: number; words: string }[],
  size: number,
  radius: number,
  frame: Box,
): ([number, number] | null)[] {
  const taken: Box[] = marks.map(({ x, y }) => [x - radius, y - radius, x + radius, y + radius]);
  return marks.map(({ x, y, words }) => {
    const [halfWide, halfHigh] = [words.length * size * 0.35, size / 2];
    const [across, up] = [radius + halfWide + 1, radius + halfHigh + 1];
    const sides = [
      [0, -1],
      [0, 1],
      [1, 0],
      [-1, 0],
      [0.8, -1],
      [-0.8, -1],
      [0.8, 1],
      [-0.8, 1],
      [0.5, 2],
      [0.5, -2],
    ] as const;
    for (const [right, down] of sides) {
      const [middleX, middleY] = [x + right * across, y + down * up];
      const box: Box = [middleX - halfWide, middleY - halfHigh, middleX + halfWide, middleY + halfHigh];
      const isInside = box[0] >= frame[0] && box[1] >= frame[1] && box[2] <= frame[2] && box[3] <= frame[3];
      if (isInside && !taken.some((other) => overlap(box, other))) return (taken.push(box), [middleX, middleY]);
    }
    return null;
  });
}
