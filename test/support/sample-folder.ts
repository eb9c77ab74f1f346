/** Where the tests of the formats put their files. As a set-up file it runs for each test file, even in a shared process. */
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const SAMPLE_FOLDER = join(tmpdir(), `surepath-formats-${process.pid}`);

afterAll(() => rmSync(SAMPLE_FOLDER, { recursive: true, force: true }));
