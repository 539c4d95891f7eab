// Reads a zip that may be damaged. Libraries give up when the directory at the end is lost, and few of them check
// the CRC, so this looks for every header in the file and takes an entry from the first one that proves right.
import { constants, crc32, inflateRawSync } from 'node:zlib';

const SIGNATURE = Buffer.from('PK');
const LOCAL_HEADER = 0x04034b50;
const CENTRAL_HEADER = 0x02014b50;
const [STORED, DEFLATED] = [0, 8];
/** Deflate cannot do better, so a header that claims more is damaged. */
const BEST_RATIO = 1032;
const MAX_NAME = 100;
const MAX_HEADERS = 100_000;

interface Entry {
  method: number;
  crc: number;
  size: number;
  data: Buffer;
}

export class ZipReader {
  private readonly entries = new Map<string, Entry[]>();

  constructor(bytes: Uint8Array) {
    const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    let headers = 0;
    for (
      let at = file.indexOf(SIGNATURE);
      at >= 0 && headers < MAX_HEADERS;
      at = file.indexOf(SIGNATURE, at + 2)
    ) {
      const found = readHeader(file, at);
      if (!found) continue;
      headers++;
      // Each entry has two headers. More than that is no accident.
      const known = this.entries.get(found.name) ?? [];
      if (known.length < 2) this.entries.set(found.name, [...known, found.entry]);
    }
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  /** The most that `read` will unpack for this name. */
  size(name: string): number {
    return Math.max(0, ...(this.entries.get(name) ?? []).map(({ size }) => size));
  }

  read(name: string): Buffer {
    for (const entry of this.entries.get(name) ?? []) {
      const contents = unpackEntry(entry);
      if (contents?.length === entry.size && crc32(contents) === entry.crc) return contents;
    }
    throw new Error(this.entries.has(name) ? 'its checksum is wrong' : 'it is missing or cut short');
  }
}

function unpackEntry({ method, size, data }: Entry): Buffer | undefined {
  if (method === STORED) return data;
  try {
    const chunkSize = Math.max(constants.Z_MIN_CHUNK, Math.min(size + 1, 2 ** 22));
    return inflateRawSync(data, { maxOutputLength: size + 1, chunkSize });
  } catch {
    return undefined;
  }
}

/** The two kinds of header hold the same fields, two bytes further on in the central one. */
function readHeader(file: Buffer, at: number): { name: string; entry: Entry } | undefined {
  if (at + 46 > file.length) return undefined;
  const signature = file.readUInt32LE(at);
  if (signature !== LOCAL_HEADER && signature !== CENTRAL_HEADER) return undefined;
  const central = signature === CENTRAL_HEADER;
  const [fields, nameAt, local] = central ? [at + 2, at + 46, file.readUInt32LE(at + 42)] : [at, at + 30, at];
  if (local + 30 > file.length) return undefined;

  const method = file.readUInt16LE(fields + 8);
  const [crc, packedSize, size] = [14, 18, 22].map((offset) => file.readUInt32LE(fields + offset));
  const nameLength = file.readUInt16LE(fields + 26);
  const start = local + 30 + file.readUInt16LE(local + 26) + file.readUInt16LE(local + 28);
  const sizesFollow = !central && (file.readUInt16LE(fields + 6) & 8) !== 0;
  const plausible =
    method === STORED ? size === packedSize : method === DEFLATED && size <= packedSize * BEST_RATIO;
  if (sizesFollow || !plausible || nameLength > MAX_NAME || start + packedSize > file.length)
    return undefined;
  const entry = { method, crc, size, data: file.subarray(start, start + packedSize) };
  return { name: file.toString('latin1', nameAt, nameAt + nameLength), entry };
}
