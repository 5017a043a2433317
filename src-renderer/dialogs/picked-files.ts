/** A file with its place in the folder that it came in. */
export interface PickedFile {
  path: string[];
  file: File;
}

/** Call it during the drop event: the browser empties the transfer afterwards. */
export async function droppedFiles(transfer: DataTransfer): Promise<PickedFile[]> {
  const found = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry ? filesUnder(entry, []) : chosenFiles(file ? [file] : []);
  });
  return (await Promise.all(found)).flat();
}

/** From a file input. */
export function chosenFiles(files: Iterable<File>): PickedFile[] {
  return [...files]
    .map((file) => ({ path: (file.webkitRelativePath || file.name).split('/'), file }))
    .filter(({ path }) => !path.some(isHidden));
}

async function filesUnder(entry: FileSystemEntry, parents: string[]): Promise<PickedFile[]> {
  const path = [...parents, entry.name];
  if (isHidden(entry.name)) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ path, file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: PickedFile[][] = [];
  // Each call gives only the next hundred or so.
  for (;;) {
    const children = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (children.length === 0) return found.flat();
    found.push(...(await Promise.all(children.map((child) => filesUnder(child, path)))));
  }
}

function isHidden(name: string): boolean {
  return name.startsWith('.');
}
