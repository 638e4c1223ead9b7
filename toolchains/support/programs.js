const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

function onPath(name) {
  return process.env.PATH.split(path.delimiter)
    .map((directory) => path.join(directory, name))
    .find((file) => fs.existsSync(file));
}

function chromiumPath() {
  const found = process.env.CHROMIUM ?? onPath('chromium') ?? onPath('chromium-browser');
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to its path.');
  return found;
}

/** This Node if Babel 8 supports it, and otherwise one from conda-forge. */
function nodeForBabel8() {
  if (process.env.BABEL_8_NODE) return process.env.BABEL_8_NODE;
  const [major, minor] = process.versions.node.split('.').map(Number);
  if ((major === 22 && minor >= 18) || (major === 24 && minor >= 11) || major > 24) return process.execPath;
  const prefix = path.join(__dirname, '../../node_modules/.cache/node-24');
  const node = path.join(prefix, 'bin/node');
  if (fs.existsSync(node)) return node;
  if (!onPath('micromamba')) {
    throw new Error('Babel 8 needs Node 22.18 or 24.11. Set BABEL_8_NODE to one, or install micromamba.');
  }
  const create = ['create', '--yes', '--quiet', '--prefix', prefix, '--channel', 'conda-forge'];
  execFileSync('micromamba', [...create, 'nodejs>=24.11,<25'], { stdio: 'inherit' });
  return node;
}

/** Bun's own package for this platform. Its install script, which would link it, is never run. */
function bunPath() {
  const builds = path.join(__dirname, '../node_modules/@oven');
  const [plainest] = fs.readdirSync(builds).sort((a, b) => a.length - b.length);
  return path.join(builds, plainest, 'bin', process.platform === 'win32' ? 'bun.exe' : 'bun');
}

module.exports = { bunPath, chromiumPath, nodeForBabel8 };
