"use strict";

var _internal = require("dynkit/internal");
var _hooks = require("../hooks.js");
var _registerPlugin = (0, _internal.pluginModuleV2)("frozen-program-2", "1.0.0", "src/plugins/upper.ts");
_registerPlugin(4, _hooks.Plugins, {
  name: 'upper'
}, () => ({
  edit: text => text.toUpperCase()
}), {
  before: ["eager"]
});