/** `surepath serve`: the workbench for a browser on this machine. */
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { Refusal, unwrap } from '../../shared/problem.ts';
import { folders } from '../system/folders.ts';
import { engineCommand } from '../host/engine-child.ts';
import { Gateway } from '../host/gateway.ts';
import { mainFolder } from '../host/layout.ts';
import { Supervisor } from '../host/supervisor.ts';
import { admit, newSecret } from './admission.ts';
import { answer, sendText } from './routes.ts';
import { attend } from './socket.ts';
import { Transfers } from './transfers.ts';

const LOOPBACK = '127.0.0.1';
const MAX_REQUEST_BYTES = 64 * 2 ** 20;

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${message})`;
    throw new Refusal('busy', `Port ${port} ${cause}. Name another with --port, or leave it out to get a free one.`);
  }
}

/** Resolves once the project is open and the address answers. */
export async function serve(options: {
  project?: string;
  port?: number;
}): Promise<{ url: string; close(): Promise<void> }> {
  // A large upload may take longer than Node's default limit for a request.
  const server = createServer({ requestTimeout: 0 });
  const port = await listen(server, options.port ?? 0);
  const secret = newSecret();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_REQUEST_BYTES });
  const transfers = new Transfers(folders.data);
  const engine = new Supervisor(engineCommand(process.execPath, mainFolder, { SUREPATH_FIND_SIBLINGS: '0' }));
  const gateway = new Gateway(engine);

  server.on('request', (request, response) => {
    const route = admit(request, secret);
    if (route) answer(request, response, route, { gateway, transfers }).catch(() => response.destroy());
    // Browsers ask for this unbidden, and would log a refusal as an error.
    else if (request.url === '/favicon.ico') response.writeHead(204).end();
    else sendText(response, 403, 'Open the whole address that `surepath serve` printed.');
  });
  server.on('upgrade', (request, stream, head) => {
    if (admit(request, secret)?.path === 'socket') {
      sockets.handleUpgrade(request, stream, head, (socket) => attend(socket, gateway, engine));
    } else {
      stream.on('error', () => stream.destroy());
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
    }
  });

  const discard = (): void => transfers.discard();
  process.once('exit', discard);

  async function close(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    for (const socket of sockets.clients) socket.terminate();
    server.closeAllConnections();
    await Promise.all([closed, engine.close()]);
    process.off('exit', discard);
    discard();
  }

  const opened = await engine.open(options.project);
  if ('problem' in opened) await close();
  unwrap(opened);
  return { url: `http://${LOOPBACK}:${port}/${secret}/`, close };
}
