/** What a file format is: one descriptor, listed in `formats.ts`. */
import type { Column } from '../../../../kernels/graph/weigh.ts';
import type { Network } from '../../../../kernels/network/network.ts';
import type { ImportOptions } from '../../../../shared/import-options.ts';
import type { Extent } from '../../../../shared/views.ts';
import type { Renaming } from '../basics/messages.ts';
import type { NetworkBuilder } from '../network/builder.ts';
import type { Source } from '../source/bytes.ts';
import type { ReadContext } from '../source/context.ts';

export interface Area {
  /** It holds all of the area. If its west is beyond its east, it crosses the date line. */
  readonly box: Extent;
  readonly holds: (lon: number, lat: number) => boolean;
}

export interface ReadJob {
  /** Tells which positions the user wants, if not all. */
  readonly area?: Area;
  readonly source: Source;
  readonly options: ImportOptions;
  readonly context: ReadContext;
  readonly builder: NetworkBuilder;
}

export interface Format {
  readonly name: string;
  readonly title: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Whether the content is surely of this format. `opening` is its start as text, or '' when it is binary. */
  recognises(opening: string, source: Source): boolean;
  /** Feeds the builder. A preview stops it by throwing from the builder, so errors must pass. */
  read(job: ReadJob): Promise<void>;
  readonly writer?: {
    readonly extension: string;
    /** It adds to `renamed` each attribute that it writes under another name. */
    lines(network: Network, weight: Column | null, renamed: Renaming[]): Iterable<string>;
  };
}
