/** All that the workbench can ask of the program around it: Electron's preload, or a browser's socket. */
import type { EngineEvent, Request } from './contract.ts';
import type { Reply } from './problem.ts';

/** A file that the user chose. Requests may name no other path. */
export interface ChosenFile {
  readonly path: string;
  readonly name: string;
}

export type MenuCommand = 'new-project' | 'open-project' | 'save-copy' | 'import' | 'new-run' | 'shortcuts';

export type HostEvent =
  | EngineEvent
  /** The engine died and was started again, or cannot be reached. */
  | { readonly type: 'engine'; readonly state: 'restarted' | 'gone' }
  | { readonly type: 'menu'; readonly command: MenuCommand }
  /** The system asked for this graph file to be opened. */
  | { readonly type: 'file'; readonly file: ChosenFile };

export interface Bridge {
  readonly host: 'desktop' | 'browser';
  send(request: Request): Promise<Reply>;
  onEvent(listener: (event: HostEvent) => void): void;
  /** Asks the user for a file to read; null if they cancel. */
  chooseInput(purpose: 'graph' | 'project'): Promise<ChosenFile | null>;
  /** Takes in a file that the user dropped. */
  adopt(file: File): Promise<ChosenFile>;
  /** Asks where to write. A browser does not ask: projects go to the data folder, exports to `deliver`. */
  chooseOutput(name: string, purpose: 'export' | 'project'): Promise<ChosenFile | null>;
  /** Hands a written export to the user: a browser downloads it, and the desktop has nothing to do. */
  deliver(file: ChosenFile): Promise<void>;
  /** Saves what the page itself made, such as a picture. */
  saveBytes(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<void>;
}
