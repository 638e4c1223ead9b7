const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '../..');

function linkAll(names, from, to) {
  for (const name of Object.keys(names)) {
    const link = path.join(to, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(from, 'node_modules', name), link, 'junction');
  }
}

/**
 * Makes one folder in `workspace` for each set of tools, with those tools and the packed dynkit in its node_modules.
 * dynkit sees its declared dependencies and that folder's Babel, and nothing else of this repository.
 */
function installPacked(workspace, toolSets) {
  // `npm pack` would run `prepare`, and the caller has built already.
  const staged = path.join(workspace, 'staged');
  const manifest = require('../../package.json');
  for (const file of manifest.files.filter((entry) => !entry.startsWith('!')))
    fs.cpSync(path.join(root, file), path.join(staged, file), { recursive: true });
  fs.writeFileSync(path.join(staged, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = execFileSync('npm', ['pack', '--silent'], { cwd: staged, encoding: 'utf8' }).trim();
  for (const [name, tools] of Object.entries(toolSets)) {
    const folder = path.join(workspace, name);
    const dynkit = path.join(folder, 'node_modules/dynkit');
    fs.mkdirSync(dynkit, { recursive: true });
    execFileSync('tar', ['-xzf', path.join(staged, tarball), '-C', dynkit, '--strip-components=1']);
    const checker = `@typescript/typescript-${process.platform}-${process.arch}`;
    linkAll({ ...manifest.dependencies, [checker]: true }, root, dynkit);
    linkAll(require(path.join(tools, 'package.json')).devDependencies, tools, folder);
  }
}

module.exports = { installPacked };
