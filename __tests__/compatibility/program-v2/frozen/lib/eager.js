"use strict";

var _internal = require("dynkit/internal");
var _hooks = require("./hooks.js");
var _registerPlugin = (0, _internal.pluginModuleV2)("frozen-program-2", "1.0.0", "src/eager.ts");
_registerPlugin(4, _hooks.Plugins, {
  name: 'eager'
}, () => ({
  edit: text => `<${text}>`,
  close() {
    throw new Error('stuck');
  }
}), {
  after: ["mark"]
});