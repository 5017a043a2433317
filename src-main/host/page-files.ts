import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { packagePath } from '../resources';

export interface PageFile {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer>;
}

const MEDIA_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // The hash is of the one sheet that wavesurfer.js puts in its shadow root.
  "style-src 'self' 'sha256-/wNXXQM7c2ofBcjrAABoSS5Ibbo1K6dLnomtT2ZNGIA='",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS: Record<string, string> = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** The build's names are plain, so nothing needs decoding, and no step of a path can start with a dot. */
const BUILT_FILE = /^(\/[\w-][\w.-]*)+$/;

/** A file of the built interface, for the window and the browser alike. Nothing else on the disk can be reached. */
export async function pageFile(urlPath: string): Promise<PageFile> {
  const path = urlPath === '/' ? '/index.html' : urlPath;
  const mediaType = MEDIA_TYPES[extname(path)];
  const body =
    BUILT_FILE.test(path) && mediaType
      ? await readFile(packagePath('out/renderer', path)).catch(() => null)
      : null;
  if (!body || !mediaType) return { status: 404, headers: SECURITY_HEADERS, body: new Uint8Array() };
  // Assets carry a hash in their names.
  const caching = path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-store';
  return {
    status: 200,
    headers: { ...SECURITY_HEADERS, 'Content-Type': mediaType, 'Cache-Control': caching },
    body,
  };
}
