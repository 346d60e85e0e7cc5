// Barcodes from camera frames. The decoder is bundled, and is loaded only when the camera is first used.
import { prepareZXingModule, readBarcodes, type ReaderOptions } from "zxing-wasm/reader";
import wasm from "zxing-wasm/reader/zxing_reader.wasm?url";

// Left alone, the library would fetch this from the internet.
prepareZXingModule({ overrides: { locateFile: (): string => wasm } });

const OPTIONS: ReaderOptions = {
  // Plain Code 39 only: its variants would read some ordinary tags as something else.
  formats: ["Code128", "Code39Std", "Codabar", "QRCode", "DataMatrix", "PDF417"],
  textMode: "Plain",
  maxNumberOfSymbols: 4,
};

/** The different codes in view. */
export async function decode(frame: ImageData): Promise<string[]> {
  const results = await readBarcodes(frame, OPTIONS);
  // Codabar's start and stop letters are not part of the number that is printed on the tag.
  const texts = results.map(({ format, text }) =>
    format === "Codabar" ? text.replace(/^[A-D](.*)[A-D]$/, "$1") : text,
  );
  return [...new Set(texts)];
}
