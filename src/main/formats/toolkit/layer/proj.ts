/**
 * PROJ, the library that GDAL and QGIS convert coordinates with, as WebAssembly. Its package wraps each call in a pool of
 * worker threads that may fetch grids, so the compiled module is called directly: on this thread, and with no network.
 */
import { readFileSync } from 'node:fs';

/** What is used of Emscripten's interface. */
interface Compiled {
  readonly FS: { writeFile(path: string, data: Uint8Array): void };
  readonly HEAPF64: Float64Array;
  ccall(name: string, result: 'number', types: readonly string[], values: readonly (string | number)[]): number;
  _malloc(bytes: number): number;
  stringToNewUTF8(text: string): number;
  UTF8ToString(address: number): string;
  setValue(address: number, value: number, type: '*'): void;
}

type Load = (options: { print(): void; printErr(): void }) => Promise<Compiled>;

const DATABASE = '/proj.db';
const WKT2 = 2;
/** PROJ takes x, y, z and time for each position. */
const [NUMBERS, BATCH] = [4, 1024];

export interface Conversion {
  /** To longitude and latitude on WGS 84, in place. What cannot be converted becomes infinite. */
  convert(xy: number[]): void;
  /** The system's whole definition. */
  readonly wkt: string;
  /** No shift between its datum and WGS 84 is known, so none is made. */
  readonly lacksShift: boolean;
  /** West, south, east and north of where the system is meant to be used; null if it does not say. */
  readonly area: readonly number[] | null;
}

class Proj {
  private readonly module: Compiled;
  private readonly context: number;
  private readonly buffer: number;
  private readonly known = new Map<string, Conversion | null>();

  constructor(module: Compiled) {
    this.module = module;
    this.context = this.call('proj_context_create');
    this.call('proj_context_set_database_path', this.context, DATABASE, 0, 0);
    this.call('proj_context_set_enable_network', this.context, 0);
    this.buffer = module._malloc(8 * NUMBERS * BATCH);
  }

  /** Null if PROJ does not know the system. */
  from(crs: string): Conversion | null {
    if (!this.known.has(crs)) this.known.set(crs, this.create(crs));
    return this.known.get(crs) ?? null;
  }

  /** PROJ gives 0 where it fails, but this build lets some of its C++ exceptions through instead. */
  private call(name: string, ...values: (string | number)[]): number {
    try {
      return this.module.ccall(
        name,
        'number',
        values.map((value) => typeof value),
        values,
      );
    } catch (error) {
      if (error instanceof TypeError) throw error;
      return 0;
    }
  }

  private create(crs: string): Conversion | null {
    const { module, context, buffer } = this;
    const whole = this.call('proj_create', context, /^\+?proj=/.test(crs) ? `${crs} +type=crs` : crs);
    if (!whole) return null;
    // A compound system has heights too.
    const system = this.call('proj_crs_get_sub_crs', context, whole, 0) || whole;
    const target = this.call('proj_create', context, 'OGC:CRS84');
    const between = (options: number, to = target): number =>
      this.call('proj_create_crs_to_crs_from_pj', context, system, to, 0, options);
    module.setValue(buffer, module.stringToNewUTF8('ALLOW_BALLPARK=NO'), '*');
    module.setValue(buffer + 4, 0, '*');
    const shifted = between(buffer);
    const stated = shifted || between(0) || between(0, this.call('proj_crs_get_geodetic_crs', context, system));
    // Files have the easting first, whatever order the system's definition has.
    const operation = stated && this.call('proj_normalize_for_visualization', context, stated);
    if (!operation) return null;
    const at = buffer / 8;
    const hasArea = this.call('proj_get_area_of_use', context, system, buffer, buffer + 8, buffer + 16, buffer + 24, 0);
    return {
      area: hasArea && module.HEAPF64[at] >= -180 ? [...module.HEAPF64.subarray(at, at + 4)] : null,
      convert: (xy) => {
        for (let first = 0; first < xy.length; first += 2 * BATCH) {
          const count = Math.min(BATCH, (xy.length - first) / 2);
          for (let i = 0; i < count; i++)
            module.HEAPF64.set([xy[first + 2 * i], xy[first + 2 * i + 1], 0, Infinity], at + NUMBERS * i);
          this.call('proj_trans_array', operation, 1, count, buffer);
          for (let i = 0; i < 2 * count; i++) xy[first + i] = module.HEAPF64[at + NUMBERS * (i >> 1) + (i & 1)];
        }
      },
      lacksShift: !shifted,
      wkt: module.UTF8ToString(this.call('proj_as_wkt', context, system, WKT2, 0)),
    };
  }
}

async function load(): Promise<Proj> {
  const beside = (name: string): URL => new URL(name, import.meta.resolve('proj-wasm'));
  const compiled = (await import(beside('proj-emscripten.js').href)) as { default: Load };
  const module = await compiled.default({ print() {}, printErr() {} });
  module.FS.writeFile(DATABASE, readFileSync(beside('proj.db')));
  return new Proj(module);
}

let loaded: Promise<Proj> | undefined;

/** `crs` is a code with its authority, a URN, WKT, PROJJSON or a PROJ string. */
export const conversionFrom = async (crs: string): Promise<Conversion | null> => (await (loaded ??= load())).from(crs);
