import { tag } from "./stations.js";

/** Five entries a patient, as in a busy incident. */
export function workload(patients) {
  const hospitals = ["VCMC", "LRHMC", "SJRMC", "SVH", "CMH", "PVH", "SPH", "OVCH"];
  return Array.from({ length: patients }, (_, n) => {
    const [number, category, hospital] = [
      `CA${1_000_000 + n * 7}`,
      ["immediate", "delayed", "minor", "minor"][n % 4],
      hospitals[n % 8],
    ];
    return [
      tag(number, category),
      { do: "move", tag: number, area: category },
      { do: "describe", tag: number, age: 5 + (n % 80), sex: "MF"[n % 2], injury: "chest" },
      { do: "depart", tags: [number], unit: `Medic ${n % 40}`, hospital, eta_minutes: 5 + (n % 30) },
      { do: "arrive", tag: number, hospital },
    ];
  }).flat();
}
