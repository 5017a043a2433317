const RELEASE_AFTER_MS = 60_000;

/** Hands a file to the browser's downloads, or to the desktop's save dialog. */
export function download(fileName: string, content: Uint8Array | string, mediaType: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type: mediaType }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), RELEASE_AFTER_MS);
}
