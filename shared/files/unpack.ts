import { gunzipSync } from "node:zlib";
import { Unzip, UnzipInflate } from "fflate";
import { refuse } from "../basics/errors.ts";
import { startsWith } from "./text.ts";

export class TooLarge extends Error {
  override name = "TooLarge";
}

/** The bytes that may still be read, counted after unpacking. Several files can share one. */
export class Allowance {
  left: number;

  constructor(bytes: number) {
    this.left = bytes;
  }

  spend(bytes: number): void {
    this.left -= bytes;
    if (this.left < 0) throw new TooLarge();
  }
}

const DAMAGED = "This file is damaged or cut short. Save or download it again.";
/** Deflate packs at most a thousand to one, so one slice cannot swell past 8 MB before it is counted. */
const SLICE_BYTES = 8192;

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, "504b0304");

export function gunzipIfPacked(bytes: Uint8Array, file: string, allowance: Allowance): Uint8Array {
  if (!startsWith(bytes, "1f8b")) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: Math.max(1, allowance.left) });
  } catch (error) {
    if (error instanceof RangeError) throw new TooLarge();
    return refuse(file, DAMAGED);
  }
}

/** Counts what really comes out, since the sizes that an archive declares may be false. */
export function unzip(bytes: Uint8Array, file: string, allowance: Allowance, wanted: RegExp): Record<string, Buffer> {
  const entries = new Map<string, Uint8Array[]>();
  const reader = new Unzip((entry) => {
    if (!wanted.test(entry.name)) return;
    const chunks: Uint8Array[] = [];
    entries.set(entry.name, chunks);
    entry.ondata = (error, chunk) => {
      if (error) throw error;
      allowance.spend(chunk.length);
      chunks.push(chunk);
    };
    entry.start();
  });
  reader.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES)
      reader.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
  } catch (error) {
    if (error instanceof TooLarge) throw error;
    refuse(file, DAMAGED);
  }
  return Object.fromEntries([...entries].map(([name, chunks]) => [name, Buffer.concat(chunks)]));
}
