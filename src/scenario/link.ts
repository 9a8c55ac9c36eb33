import { Inflate, zlibSync } from "fflate";
import { ScenarioError } from "./error.ts";
import { readScenarioFile } from "./file.ts";
import { checkSize, toBase64 } from "./text.ts";
import type { Scenario } from "./types.ts";

// A link holds the scenario's JSON as a zlib stream (RFC 1950), in URL-safe base 64 without padding.

const [HEADER, TRAILER] = [2, 4];
/** Deflate expands at most a thousandfold, so the limit is checked again before a megabyte more is unpacked. */
const SIP = 1024;
/** Past this no link is short, and the best packing would hold up the page. */
const LARGE_BYTES = 50_000;

/** fflate writes this checksum but does not check it. */
function adler32(bytes: Uint8Array): number {
  let [a, b] = [1, 0];
  for (const byte of bytes) {
    a = (a + byte) % 65521;
    b = (b + a) % 65521;
  }
  return b * 65536 + a;
}

export function packScenario(scenario: Scenario): string {
  const bytes = new TextEncoder().encode(JSON.stringify(scenario));
  const packed = zlibSync(bytes, { level: bytes.length > LARGE_BYTES ? 2 : 9 });
  return toBase64(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function unpack(text: string): Uint8Array {
  const packed = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (character) =>
    character.charCodeAt(0),
  );
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflate = new Inflate((chunk) => {
    size += chunk.length;
    checkSize(size, "link, once unpacked,");
    chunks.push(chunk);
  });
  const body = packed.subarray(HEADER, -TRAILER);
  for (let from = 0; from < body.length; from += SIP)
    inflate.push(body.subarray(from, from + SIP), from + SIP >= body.length);
  const bytes = new Uint8Array(size);
  chunks.reduce((offset, chunk) => {
    bytes.set(chunk, offset);
    return offset + chunk.length;
  }, 0);
  if (new DataView(packed.buffer).getUint32(packed.length - TRAILER) !== adler32(bytes))
    throw new Error("The checksum differs.");
  return bytes;
}

export function unpackScenario(text: string): Scenario {
  try {
    // A link in a sentence often takes the full stop or the bracket with it.
    return readScenarioFile(unpack(text.replace(/\s+|[.,;:!)>\]]+$/g, "")));
  } catch (error) {
    if (error instanceof ScenarioError) throw error;
    throw new ScenarioError(
      "",
      "The link was cut short or damaged. Copy the whole of it, or ask for the scenario file.",
    );
  }
}
