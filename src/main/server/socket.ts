/** Carries one page's requests and the engine's events over a WebSocket. */
import { stringify } from 'devalue';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import type { FromServer } from '../../shared/wire.ts';
import type { Gateway } from '../host/gateway.ts';
import type { Supervisor } from '../host/supervisor.ts';
import { problem } from '../../shared/problem.ts';

const INVALID_DATA = 1007;

const message = z.strictObject({ id: z.int(), request: z.string() });

export function attend(socket: WebSocket, gateway: Gateway, engine: Supervisor): void {
  // JSON would lose typed arrays and infinite distances.
  const post = (outgoing: FromServer): void => socket.send(stringify(outgoing));

  async function reply(text: string): Promise<void> {
    const { id, request } = message.parse(JSON.parse(text));
    const outcome = await gateway.send(request);
    try {
      post({ id, reply: outcome });
    } catch (error) {
      post({ id, reply: { problem: problem('fault', `The answer could not be sent: ${String(error)}`) } });
    }
  }

  const unsubscribe = engine.subscribe((event) => post({ event }));
  socket.on('close', unsubscribe);
  socket.on('error', () => socket.terminate());
  socket.on('message', (data: Buffer) => void reply(data.toString()).catch(() => socket.close(INVALID_DATA)));
}
