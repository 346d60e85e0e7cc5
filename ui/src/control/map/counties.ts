// County outlines, from the Census Bureau by way of us-atlas. They are bundled, and read when a map is first drawn.
import { feature } from "topojson-client";
import atlas from "us-atlas/counties-10m.json?url";

/** Longitude and latitude. */
export type Ring = [number, number][];

export interface County {
  name: string;
  rings: Ring[];
  /** West, south, east and north. */
  bounds: [number, number, number, number];
}

interface Outline {
  properties: { name: string };
  geometry: { type: "Polygon"; coordinates: Ring[] } | { type: "MultiPolygon"; coordinates: Ring[][] };
}

let reading: Promise<County[]> | null = null;

async function read(): Promise<County[]> {
  const topology = await (await fetch(atlas)).json();
  const { features } = feature(topology, topology.objects.counties) as unknown as { features: Outline[] };
  return features.map(({ properties: { name }, geometry }) => {
    const rings = geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();
    const [lons, lats] = [rings.flat().map(([lon]) => lon), rings.flat().map(([, lat]) => lat)];
    return { name, rings, bounds: [Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats)] };
  });
}

/** With no outlines, a map still shows its places. They are tried again for the next one. */
export const counties = (): Promise<County[]> => (reading ??= read().catch(() => ((reading = null), [])));
