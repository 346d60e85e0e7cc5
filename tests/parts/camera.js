// Film for Chromium's fake camera: pictures of barcodes, drawn by Zint and saved as Y4M video.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { prepareZXingModule, readBarcodes, writeBarcode } from "zxing-wasm/full";
import { folder, root } from "./stations.js";

export const [WIDTH, HEIGHT] = [960, 540];
prepareZXingModule({
  overrides: { wasmBinary: readFileSync(join(root, "node_modules/zxing-wasm/dist/full/zxing_full.wasm")) },
});

/** One frame: the codes side by side, a little askew, dark grey on light grey with noise. */
export async function frame(codes) {
  const light = Buffer.alloc(WIDTH * HEIGHT).map((_, place) => 190 + ((place * 7919) % 23));
  for (const [place, [format, text]] of codes.entries()) {
    const { symbol, error } = await writeBarcode(text, { format });
    if (error) throw new Error(error);
    const isStacked = format === "PDF417";
    const isLinear = isStacked || symbol.height < 3 || symbol.width > 2 * symbol.height;
    const scale = Math.floor(Math.min((0.7 * WIDTH) / codes.length, isLinear ? Infinity : 340) / symbol.width);
    const [wide, high] = [symbol.width * scale, isStacked ? 240 : isLinear ? 160 : symbol.height * scale];
    const left = Math.floor(((place + 0.5) * WIDTH) / codes.length - wide / 2);
    for (let y = 0; y < high; y++) {
      for (let x = 0; x < wide; x++) {
        const isDark = symbol.data[Math.floor((y * symbol.height) / high) * symbol.width + Math.floor(x / scale)] === 0;
        if (isDark) light[(90 + y + Math.floor(x / 25)) * WIDTH + left + x] -= 150;
      }
    }
  }
  return light;
}

/** What a camera would read from a PNG picture. */
export async function codesIn(picture, format = "QRCode") {
  return (await readBarcodes(picture, { formats: [format] })).map(({ text }) => text);
}

/** Chromium reads the file afresh each time that the camera starts, so `show` and `play` change what it will see. */
export function camera(t) {
  const film = join(folder(t), "camera.y4m");
  const noColor = Buffer.alloc((WIDTH * HEIGHT) / 2, 128);
  /** Each frame's codes, over and over. */
  async function play(frames) {
    const pieces = [Buffer.from(`YUV4MPEG2 W${WIDTH} H${HEIGHT} F${frames.length > 1 ? 5 : 15}:1 Ip C420jpeg\n`)];
    for (const codes of frames) pieces.push(Buffer.from("FRAME\n"), await frame(codes), noColor);
    writeFileSync(film, Buffer.concat(pieces));
  }
  return {
    flags: [
      "--use-fake-device-for-media-stream",
      "--use-fake-ui-for-media-stream",
      `--use-file-for-fake-video-capture=${film}`,
    ],
    play,
    show: (...codes) => play([codes]),
  };
}
