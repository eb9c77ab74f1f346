/** Decides whether a request comes from the workbench that this server gave its address to. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export interface Route {
  /** What follows the secret. */
  readonly path: string;
  readonly query: URLSearchParams;
}

/** The secret leads every path. A cookie would not do: browsers send those to every port of a host. */
export const newSecret = (): string => randomBytes(24).toString('base64url');

/** Any port will do, since a tunnel may change it; a rebound DNS name is what must not pass. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

function sameText(a: string, b: string): boolean {
  const [left, right] = [Buffer.from(a), Buffer.from(b)];
  return left.length === right.length && timingSafeEqual(left, right);
}

/** The request's route, or null if it is to be turned away. */
export function admit(request: IncomingMessage, secret: string): Route | null {
  const { host = '', origin, upgrade } = request.headers;
  if (!LOOPBACK_HOST.test(host)) return null;
  // Browsers leave out the origin only when they merely fetch.
  const onlyFetches = request.method === 'GET' && upgrade === undefined;
  if (origin === undefined ? !onlyFetches : origin !== `http://${host}`) return null;
  const url = URL.parse(request.url ?? '', 'http://localhost');
  const prefix = `/${secret}/`;
  if (!url || !sameText(url.pathname.slice(0, prefix.length), prefix)) return null;
  return { path: url.pathname.slice(prefix.length), query: url.searchParams };
}
