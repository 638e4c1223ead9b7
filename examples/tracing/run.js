// Installs the tracing library twice, as npm does when a dependency asks for another version,
// and runs the application once with `globals: 'off'` and once with the default. Then runs spans.ts.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const babel = require('@babel/core');

function compile(source, target, options) {
  const { code } = babel.transformSync(fs.readFileSync(path.join(__dirname, source), 'utf8'), {
    filename: target.replace(/js$/, 'ts'),
    cwd: __dirname,
    configFile: false,
    presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
    plugins: [['dynkit/babel', options]],
  });
  fs.writeFileSync(target, code);
}

function install(source, parent, name, version, options) {
  const folder = path.join(parent, 'node_modules', name);
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ name, version }));
  compile(source, path.join(folder, 'index.js'), options);
  return folder;
}

function run(heading, options) {
  const app = fs.mkdtempSync(path.join(os.tmpdir(), 'tracing-'));
  try {
    install('tracing.ts', app, 'tracing', '2.0.0', options);
    const database = install('database.ts', app, 'database', '1.0.0');
    install('tracing.ts', database, 'tracing', '1.0.0', options);
    const dynkit = path.dirname(require.resolve('dynkit/package.json'));
    fs.symlinkSync(dynkit, path.join(app, 'node_modules/dynkit'), 'junction');
    compile('main.ts', path.join(app, 'main.js'));
    console.log(heading);
    process.stdout.write(execFileSync(process.execPath, ['main.js'], { cwd: app }));
  } finally {
    fs.rmSync(app, { recursive: true, force: true });
  }
}

console.log('The application has tracing 2.0.0, and its database driver has tracing 1.0.0.\n');
run("With globals: 'off', the driver's events go nowhere:", { globals: 'off' });
run('\nBy default, both copies share one state:', {});

console.log('\nWith OpenTelemetry, one interceptor traces methods, promises and streams:');
const spans = path.join(__dirname, '../../build/examples/tracing/spans.js');
fs.mkdirSync(path.dirname(spans), { recursive: true });
fs.writeFileSync(spans, babel.transformFileSync(path.join(__dirname, 'spans.ts')).code);
execFileSync(process.execPath, [spans], { stdio: 'inherit' });
