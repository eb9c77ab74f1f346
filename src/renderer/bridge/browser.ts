/** The bridge in a browser, where files go in as uploads and come out as downloads. */
import type { Bridge, ChosenFile } from '../../shared/bridge.ts';
import { ProblemError, unwrap, type Reply, problem } from '../../shared/problem.ts';
import { PROJECT_EXTENSION } from '../../shared/projects.ts';
import { openSocket, UNREACHABLE } from './socket.ts';

/** A download reads its address after the click has returned, and nothing tells when it is done. */
const BLOB_LIFE_MS = 60_000;

async function post(route: 'upload' | 'output', name: string, purpose: string, body?: File): Promise<ChosenFile> {
  const response = await fetch(`${route}?${new URLSearchParams({ name, purpose })}`, { method: 'POST', body }).catch(
    () => null,
  );
  if (response?.ok) return unwrap((await response.json()) as Reply<ChosenFile>);
  if (!body) throw new ProblemError(UNREACHABLE);
  throw new ProblemError(
    problem(
      'file-access',
      `${name} could not be copied. Check that it is a file, that the disk has room and that Surepath is running.`,
    ),
  );
}

function pickFile(accept: string): Promise<File | null> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, hidden: true });
  // Safari drops the events of an input that is not in the page.
  document.body.append(input);
  return new Promise<File | null>((resolve) => {
    input.addEventListener('change', () => resolve(input.files?.[0] ?? null));
    input.addEventListener('cancel', () => resolve(null));
    input.click();
  }).finally(() => input.remove());
}

function download(href: string, name: string): void {
  Object.assign(document.createElement('a'), { href, download: name }).click();
}

export async function browserBridge(): Promise<Bridge> {
  return {
    host: 'browser',
    ...(await openSocket()),
    async chooseInput(purpose) {
      const file = await pickFile(purpose === 'project' ? PROJECT_EXTENSION : '');
      return file && post('upload', file.name, purpose, file);
    },
    adopt: (file) =>
      post('upload', file.name, file.name.toLowerCase().endsWith(PROJECT_EXTENSION) ? 'project' : 'graph', file),
    chooseOutput: (name, purpose) => post('output', name, purpose),
    async deliver({ path, name }) {
      download(`download?${new URLSearchParams({ path })}`, name);
    },
    async saveBytes(name, bytes) {
      const url = URL.createObjectURL(new Blob([bytes]));
      download(url, name);
      setTimeout(() => URL.revokeObjectURL(url), BLOB_LIFE_MS);
    },
  };
}
