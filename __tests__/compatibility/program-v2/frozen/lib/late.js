"use strict";

var _hooks = require("./hooks.js");
_hooks.Plugins.register({
  name: 'late'
}, () => ({
  find: async () => 'late'
}), {
  after: ['eager']
});