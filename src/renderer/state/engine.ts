/** Typed calls to the engine. */
import type { Bridge } from '../../shared/bridge.ts';
import type { Input, Method, Request, Results } from '../../shared/contract.ts';
import { ProblemError, unwrap, type Problem, problem } from '../../shared/problem.ts';

let connected: Bridge | null = null;

export function attach(bridge: Bridge): void {
  connected = bridge;
}

export function bridge(): Bridge {
  if (!connected) throw new Error('The engine is not connected.');
  return connected;
}

export async function call<M extends Method>(method: M, params: Input<M>): Promise<Results[M]> {
  // Svelte's state proxies cannot be structured-cloned, so only a plain copy is sent.
  const request = JSON.parse(JSON.stringify({ method, params })) as Request;
  return unwrap(await bridge().send(request)) as Results[M];
}

export const problemOf = (error: unknown): Problem =>
  error instanceof ProblemError
    ? error.problem
    : problem('fault', error instanceof Error ? error.message : String(error));
