/**
 * Runs the engine module named on the command line, and feeds it requests from stdin, a line of JSON each.
 * V8 reads what an older V8 serialised but may refuse a newer one's, and Electron's is newer than the engine's.
 * So only replies, which need typed arrays, travel by the IPC channel.
 */
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

await import(pathToFileURL(process.argv[2]).href);

createInterface({ input: process.stdin }).on('line', (line) => process.emit('message', JSON.parse(line), undefined));
