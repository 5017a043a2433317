import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, temporaryFolder } from '../../support/corpus';
import { edit } from '../../support/host';
import { demoCopy, serve } from '../../support/serve';

// A real file system, small enough to fill, in a mount namespace that only the host under test can see.
const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', 'tests']).status === 0;

async function hostOnSmallDisk() {
  const disk = temporaryFolder();
  const root = join(disk, 'corpus');
  const script = 'mount -t tmpfs -o size=3m none "$0" && cp -r "$1" "$0/corpus" && shift && exec "$@"';
  const host = await serve(root, { prefix: ['unshare', '-rm', 'sh', '-c', script, disk, demoCopy()] });
  const enter = ['-t', String(host.pid), '-U', '-m', '--preserve-credentials'];
  return {
    ...host,
    disk,
    root,
    inside: (...command: string[]) => spawnSync('nsenter', [...enter, ...command], { encoding: 'utf8' }),
    remount: (mode: string) =>
      execFileSync('nsenter', [...enter, 'mount', '-o', `remount,bind,${mode}`, disk]),
  };
}

describe.runIf(canMount)('a disk that fails', () => {
  it.each([
    ['with room for a lock but not the file', 1],
    ['with no room at all', 0],
  ])('is reported when full, %s; nothing is lost, and saving works again', async (_, freePages) => {
    const { api, inside, disk, root, pid } = await hostOnSmallDisk();
    const { utterance } = await edit(api, 'demo-1', (it) => ({ ...it, notes: 'saved in time' }));
    await api.setNucleusExtent({ extent: 'extremes' });
    inside('sh', '-c', `cat /dev/zero > "$0"; truncate -s -${4096 * freePages} "$0"`, join(disk, 'filler'));

    await expect(edit(api, 'demo-1', (it) => ({ ...it, notes: 'later' }))).rejects.toThrow(
      /demo-1.json: the disk is full/,
    );
    expect(inside(process.execPath, CLI, 'analyze', root)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('the disk is full'),
    });
    expect((await api.utterance({ id: 'demo-1' })).utterance).toEqual(utterance);
    expect((await api.corpus({})).unreadable).toEqual([]);
    expect(readdirSync(`/proc/${pid}/root${root}/utterances`)).toHaveLength(8);

    inside('rm', join(disk, 'filler'));
    expect((await edit(api, 'demo-1', (it) => ({ ...it, notes: 'later' }))).utterance.notes).toBe('later');
  });

  it('can be read, heard and exported when read-only, and says why it cannot save', async () => {
    const { api, inside, remount, root } = await hostOnSmallDisk();
    remount('ro');
    expect((await api.corpus({})).summaries).toHaveLength(8);
    expect((await api.analyzeUtterance({ id: 'demo-1', afterEdit: false })).utterance.id).toBe('demo-1');
    expect((await api.peaks({ id: 'demo-1', buckets: 100 })).max.length).toBeGreaterThan(0);
    expect(
      inside(process.execPath, CLI, 'export', root, temporaryFolder(), '--format', 'tables').status,
    ).toBe(0);
    await expect(edit(api, 'demo-1', (it) => ({ ...it, notes: 'x' }))).rejects.toThrow(
      /demo-1.json: the disk is read-only/,
    );
    remount('rw');
    expect((await edit(api, 'demo-1', (it) => ({ ...it, notes: 'x' }))).utterance.notes).toBe('x');
  });
});
