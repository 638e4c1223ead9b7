// Stands in for dylo's worker in dynkit-runtime. Building a module on load takes the workspace's own dynkit.
const { directory } = JSON.parse(process.argv[2]);

function findDynkit() {
  try {
    return require.resolve('dynkit/package.json', { paths: [directory] });
  } catch {
    return undefined;
  }
}

const manifest = findDynkit();
if (manifest) {
  require(require('node:path').join(manifest, '../dist/src/dylo/build/worker.js'));
} else {
  const failure =
    'dynkit-runtime cannot build or check a workspace module by itself. ' +
    'Install dynkit as a dev dependency, or build the module first and set NODE_ENV=production.';
  console.log(JSON.stringify({ failure }));
}
