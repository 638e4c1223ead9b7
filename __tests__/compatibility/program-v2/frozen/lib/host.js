"use strict";

Object.defineProperty(exports, "__esModule", {
  value: true
});
exports.host = host;
var _internal = require("dynkit/internal");
var _dynkit = require("dynkit");
var _node = require("dynkit/node");
var _attempt = require("./attempt.js");
var _hooks = _interopRequireWildcard(require("./hooks.js"));
var _inventories = _hooks;
var _plugin0_ = _interopRequireWildcard(require("./eager.js"));
var cache;
function _interopRequireWildcard(e, t) { if (!t && e && e.__esModule) return e; var r, c, a = Object.defineProperty, n = { __proto__: null, default: e }; if (Object(e) !== e) return n; if (cache || "function" != typeof WeakMap || (cache = new WeakMap()), cache) { if (cache.has(e)) return cache.get(e); cache.set(e, n); } for (c in e) "default" !== c && {}.hasOwnProperty.call(e, c) && ((r = a && Object.getOwnPropertyDescriptor(e, c)) && (r.get || r.set) ? a(n, c, r) : n[c] = e[c]); return n; }
(0, _internal.matchedFilesV1)("frozen-program-2", "1.0.0", "src/host.ts", ["src/plugins/mark.ts", "src/plugins/upper.ts", "src/eager.ts"]);
(0, _internal.lazyModuleV1)("frozen-program-2", "1.0.0", "src/plugins/mark.ts", () => Promise.resolve().then(() => _interopRequireWildcard(require("./plugins/mark.js"))), [[9, _inventories.Plugins, {
  name: "mark"
}, {
  requires: ["upper"],
  hasConfig: true
}]]);
(0, _internal.lazyModuleV1)("frozen-program-2", "1.0.0", "src/plugins/upper.ts", () => Promise.resolve().then(() => _interopRequireWildcard(require("./plugins/upper.js"))), [[4, _inventories.Plugins, {
  name: "upper"
}, {
  before: ["eager"]
}]]);
(0, _internal.keepModulesV1)("frozen-program-2:src/host.ts:8", [_plugin0_]);
async function host() {
  const log = [];
  const {
    loaded
  } = await (0, _node.loadPlugins)({
    modules: ['./late.js'],
    from: __dirname
  });
  const refused = (0, _attempt.attempt)(() => _hooks.Plugins.startSync({}, log));
  const plain = await _hooks.Plugins.start({}, log);
  const timed = await _hooks.Plugins.start({
    only: ['mark'],
    config: {
      mark: {
        mark: '?'
      }
    },
    intercept: ({
      name
    }) => (0, _dynkit.only)({
      tag: 'timed'
    }, call => (log.push(name), call.proceed()))
  }, log);
  const damaged = await _hooks.Plugins.start({
    onFailure: 'skip',
    config: {
      mark: {
        mark: 'long'
      }
    }
  }, log);
  _hooks.Steps.register({
    name: 'second'
  }, () => ({}), {
    after: ['first']
  });
  _hooks.Steps.register({
    name: 'first'
  }, () => ({}));
  const results = {
    steps: _hooks.Steps.collect().plugins.map(({
      name
    }) => name),
    loaded,
    refused,
    order: plain.plugins.map(({
      name
    }) => name),
    waterfall: [plain.waterfall.edit('a'), timed.waterfall.edit('a')],
    all: plain.all.edit('a'),
    first: await plain.first.find('x'),
    parallel: await plain.parallel.find('x'),
    failed: (0, _attempt.attempt)(() => plain.all.close()),
    failures: damaged.failures.map(({
      key,
      error
    }) => `${key} ${error.kind}`)
  };
  await plain[Symbol.asyncDispose]();
  return {
    ...results,
    disposed: (0, _attempt.attempt)(() => plain.waterfall.edit('a')),
    log
  };
}