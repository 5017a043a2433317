// Makes a fresh clone ready: installs the packages if need be, and builds. With --for-tests it also installs the
// programs that the tests check against. Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { findChromium, findPythonWithNumpy, isOnPath } from './find-programs.js';

const TEST_PROGRAMS = [
  { name: 'Chromium', found: () => findChromium() !== null, debian: 'chromium' },
  { name: 'Praat', found: () => isOnPath('praat'), debian: 'praat' },
  { name: 'ffmpeg', found: () => isOnPath('ffmpeg'), debian: 'ffmpeg' },
  { name: 'eSpeak NG', found: () => isOnPath('espeak-ng'), debian: 'espeak-ng' },
  { name: 'git', found: () => isOnPath('git'), debian: 'git' },
  { name: 'Python 3 with numpy', found: () => findPythonWithNumpy() !== null, debian: 'python3-numpy' },
];

/** @param {string} command */
function run(command) {
  console.error(`> ${command}`);
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} path @returns {number} */
function modifiedAtMs(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function installTestPrograms() {
  const missing = TEST_PROGRAMS.filter(({ found }) => !found());
  if (missing.length === 0) return;
  if (!isOnPath('apt-get')) {
    console.error(`The tests need these on the PATH: ${missing.map(({ name }) => name).join(', ')}.`);
    process.exit(1);
  }
  const aptGet = `${process.getuid?.() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  run(`${aptGet} update`);
  run(`${aptGet} install -y --no-install-recommends ${missing.map(({ debian }) => debian).join(' ')}`);
}

if (process.argv.includes('--for-tests')) installTestPrograms();
if (modifiedAtMs('node_modules/.package-lock.json') < modifiedAtMs('package-lock.json')) {
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}
run('npm run build');
