/** Sifts the blocks of a PBF file, on every core if it is large. */
import { Residents } from '../../../../kernels/threads/resident.ts';
import { MIB } from '../../toolkit/basics/limits.ts';
import { BadFile, quote } from '../../toolkit/basics/messages.ts';
import { checkExpansion } from '../../toolkit/source/unpack.ts';
import { historyFile, type Scan, type Visitor } from './elements.ts';
import { blobsOf, decoding, MessageReader, unpackBlob, type PackedBlob } from './pbf-blobs.ts';
import { PrimitiveBlock } from './pbf-block.ts';
import { type Sifted, type Sieve, Sifter, type Pass } from './sieve.ts';
import { release } from '../../toolkit/basics/growing.ts';

const REQUIRED_FEATURE = 4;
const KNOWN_FEATURES = new Set(['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays']);

function checkFeatures(file: string, header: Uint8Array): void {
  const pbf = new MessageReader(header);
  for (let field; (field = pbf.nextField());) {
    if (field !== REQUIRED_FEATURE) continue;
    const feature = pbf.readString();
    if (feature === 'HistoricalInformation') throw historyFile(file, null);
    if (!KNOWN_FEATURES.has(feature)) throw new BadFile(file, null, `it needs ${quote(feature)}, which is not read.`);
  }
}

/** A smaller file is read before helpers have started. */
export const LEAST_THREADED_BYTES = 4 * MIB;
/** One thread gathers what the others keep, and cannot keep up with more than so many. */
const MOST_THREADS = 8;
const BLOCKS_A_THREAD = 4;

interface BlockKinds {
  readonly hasNodes: boolean;
  readonly hasOthers: boolean;
}

interface SiftedBlock extends BlockKinds {
  readonly sifted: readonly Sifted[];
  readonly unpacked: number;
}

/** Visits a blob's elements. */
export function visitBlob(file: string, blob: PackedBlob, visitor: Visitor): Omit<SiftedBlock, 'sifted'> {
  return decoding(file, blob.offset, () => {
    const bytes = unpackBlob(file, blob);
    if (blob.type === 'OSMHeader') checkFeatures(file, bytes);
    else if (blob.type !== 'OSMData')
      throw new BadFile(file, null, `it has a block of the unknown kind ${quote(blob.type)}.`);
    const block = blob.type === 'OSMData' ? new PrimitiveBlock(bytes) : null;
    block?.visit(visitor);
    const unpacked = bytes.length;
    // A small buffer may share its memory with others, and a raw blob is still the file's.
    if (unpacked > Buffer.poolSize && bytes.buffer !== blob.bytes.buffer) release(bytes);
    return { hasNodes: block?.hasNodes ?? false, hasOthers: block?.hasOthers ?? false, unpacked };
  });
}

function blockSifter(file: string, sieve: Sieve): (blob: PackedBlob) => SiftedBlock {
  const sifted: Sifted[] = [];
  const sifter = new Sifter(sieve, (part) => sifted.push(part));
  return (blob) => {
    const found = visitBlob(file, blob, sifter.visitor);
    sifter.flush();
    return { ...found, sifted: sifted.splice(0) };
  };
}

/** @byName */
export function blockHelper({ file, sieve }: { file: string; sieve: Sieve }): (blob: PackedBlob) => SiftedBlock {
  const sift = blockSifter(file, sieve);
  return (blob) => {
    const block = sift(blob);
    release(blob.bytes);
    return block;
  };
}

/** The passes remember what each block holds, and do not unpack one again that has nothing for them. */
export function pbfPass(threads: number): Pass {
  const kinds = new Map<number, BlockKinds>();
  return async (sieve, source, take) => {
    const { file, size } = source;
    const helperCount = threads > 1 && size >= LEAST_THREADED_BYTES ? Math.min(threads, MOST_THREADS) : 0;
    const [here, helpers] = [
      blockSifter(file, sieve),
      new Residents(import.meta.url, blockHelper, () => ({ file, sieve })),
    ];
    const underWay: [PackedBlob, Promise<SiftedBlock | null> | null][] = [];
    let [sent, unpacked] = [0, 0];
    const send = (blob: PackedBlob): Promise<SiftedBlock | null> => {
      // A view would be sent with all of the chunk that it lies in.
      const bytes = new Uint8Array(blob.bytes);
      const helped = helpers.run(sent++ % helperCount, { ...blob, bytes });
      release(bytes);
      return helped.catch(() => null);
    };
    const finish = async (left: number): Promise<void> => {
      for (const [blob, helped] of underWay.splice(0, Math.max(0, underWay.length - left))) {
        // An error loses its fields between threads, so a block that a helper fails on is sifted here, and fails again.
        const block = (await helped) ?? here(blob);
        checkExpansion(file, size, (unpacked += block.unpacked));
        kinds.set(blob.offset, { hasNodes: block.hasNodes, hasOthers: block.hasOthers });
        block.sifted.forEach(take);
      }
    };
    try {
      for await (const blob of blobsOf(source)) {
        if (blob.offset === 0 && blob.type !== 'OSMHeader')
          throw new BadFile(file, null, 'it has no OpenStreetMap header.');
        if (kinds.get(blob.offset)?.[sieve.keeps === 'ways' ? 'hasOthers' : 'hasNodes'] === false) continue;
        underWay.push([blob, helperCount > 0 ? send(blob) : null]);
        await finish(helperCount * BLOCKS_A_THREAD);
      }
      await finish(0);
    } finally {
      await helpers.dispose();
    }
  };
}

/** Visits every `step`th block, on this thread. Later scans pass over the blocks that have nothing for them. */
export function pbfScan(step = 1): Scan {
  const kinds = new Map<number, BlockKinds>();
  return async (visitor, source) => {
    let [count, unpacked] = [0, 0];
    for await (const blob of blobsOf(source)) {
      if (count++ % step !== 0 || kinds.get(blob.offset)?.[visitor.node ? 'hasNodes' : 'hasOthers'] === false) continue;
      const found = visitBlob(source.file, blob, visitor);
      checkExpansion(source.file, source.size, (unpacked += found.unpacked));
      kinds.set(blob.offset, found);
    }
  };
}
