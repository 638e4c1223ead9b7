// Writes the tarball of dynkit-runtime, in the repository's root or in the folder that is named. Build first.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { stageRuntime } = require('./stage');

async function pack(destination) {
  const staged = fs.mkdtempSync(path.join(os.tmpdir(), 'dynkit-runtime-'));
  try {
    await stageRuntime(staged);
    // Not silent, or npm would not say what it wrote.
    const name = execSync('npm pack --loglevel=error', { cwd: staged, encoding: 'utf8' }).trim();
    fs.copyFileSync(path.join(staged, name), path.join(destination, name));
    return name;
  } finally {
    fs.rmSync(staged, { recursive: true, force: true });
  }
}

void pack(path.resolve(process.argv[2] ?? path.join(__dirname, '../..'))).then(console.log);
