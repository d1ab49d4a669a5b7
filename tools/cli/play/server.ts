import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { isObservable, type Observable } from 'rxjs';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import { UsageError } from '../faults.ts';

const HOST = '127.0.0.1';
const FIRST_PORT = 5170;
const PORTS_TRIED = 100;

export const HTML = 'text/html; charset=utf-8';
export const JAVASCRIPT = 'text/javascript; charset=utf-8';

const HEADERS = {
  // A reload must pick up edits.
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Content-Security-Policy': "frame-ancestors 'self'",
};

export interface Reply {
  readonly type: string;
  readonly body: string | Uint8Array;
  /** Default 200. */
  readonly status?: number;
}

/** A reply, or lines to send as server-sent events for as long as the page listens. */
type Answer = Reply | Observable<string>;

/** Answers a decoded path, or gives undefined for one that is not served. */
export type Routes = (path: string, query: URLSearchParams) => Promise<Answer | undefined>;

/** Serves the routes to this machine alone, and returns the address. Without a port, it takes the first free one. */
export async function serve(routes: Routes, port: number | undefined): Promise<string> {
  const server = createServer((request, response) => {
    answer(request, routes)
      .catch((error: unknown) => plain(500, messageOf(error)))
      .then((reply) => (isObservable(reply) ? stream(reply, response) : send(reply, response)));
  });
  const ports =
    port === undefined ? [...Array.from({ length: PORTS_TRIED }, (_, index) => FIRST_PORT + index), 0] : [port];
  for (const candidate of ports) {
    const failure = await listen(server, candidate);
    if (failure === undefined) return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
    if (failure.code !== 'EADDRINUSE') throw new UsageError(`cannot listen on port ${candidate}: ${failure.message}`);
  }
  throw new UsageError(`port ${port} is taken: choose another with --port, or leave that out to get a free one`);
}

function listen(server: Server, port: number): Promise<NodeJS.ErrnoException | undefined> {
  return new Promise((resolve) => {
    const finish = (failure?: Error): void => {
      server.off('error', finish).off('listening', finish);
      resolve(failure);
    };
    server.on('error', finish).on('listening', finish).listen(port, HOST);
  });
}

async function answer(request: IncomingMessage, routes: Routes): Promise<Answer> {
  if (!isFromOwnPage(request))
    return plain(403, `Refused: open the game at http://${HOST}:${request.socket.localPort}/`);
  if (request.method !== 'GET' && request.method !== 'HEAD') return plain(405, 'Only GET and HEAD are answered');
  const [address, ...query] = (request.url ?? '').split('?');
  let path: string;
  try {
    path = decodeURIComponent(address);
  } catch {
    return plain(400, 'The address is malformed');
  }
  return (await routes(path, new URLSearchParams(query.join('?')))) ?? plain(404, 'Not found');
}

/** Any site that the user visits can send requests to this machine, under its own name or this one. */
function isFromOwnPage({ headers, socket }: IncomingMessage): boolean {
  const host = headers.host?.toLowerCase();
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  if (host !== `${HOST}${port}` && host !== `localhost${port}`) return false;
  if (headers.origin !== undefined && headers.origin !== `http://${host}`) return false;
  const site = headers['sec-fetch-site'] ?? 'none';
  // A link from elsewhere may open the game, which shows that site nothing.
  return site === 'none' || site === 'same-origin' || headers['sec-fetch-dest'] === 'document';
}

function plain(status: number, message: string): Reply {
  return { status, type: 'text/plain; charset=utf-8', body: `${message}\n` };
}

function stream(lines$: Observable<string>, response: ServerResponse): void {
  response.writeHead(200, { ...HEADERS, 'Content-Type': 'text/event-stream' });
  if (response.req.method === 'HEAD' || response.destroyed) return void response.end();
  const subscription = lines$.subscribe((line) => response.write(`data: ${line}\n\n`));
  response.on('close', () => subscription.unsubscribe());
}

function send({ status = 200, type, body }: Reply, response: ServerResponse): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) }).end(body);
}
