import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

/** Any port: the near end of an SSH tunnel may use another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** Turns away other sites' pages, and names that were made to resolve to this machine. */
export function isFromOwnPage({ host, origin }: IncomingHttpHeaders): boolean {
  return (
    host !== undefined && LOOPBACK_HOST.test(host) && (origin === undefined || origin === `http://${host}`)
  );
}

export function carriesToken({ authorization }: IncomingHttpHeaders, token: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(authorization ?? ''), digest(`Bearer ${token}`));
}
