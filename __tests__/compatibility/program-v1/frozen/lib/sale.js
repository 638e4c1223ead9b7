"use strict";

Object.defineProperty(exports, "__esModule", {
  value: true
});
exports.Sale = void 0;
var _internal = require("dynkit/internal");
var _shop = require("./shop.js");
var _registerPlugin = (0, _internal.pluginModuleV1)("frozen-program", "1.0.0", "src/sale.ts");
class Sale {
  constructor(rate) {
    this.rate = rate;
  }
  apply(cents) {
    return cents * this.rate;
  }
}
exports.Sale = Sale;
_registerPlugin(4, _shop.Discounts, {
  name: 'sale',
  tags: ['sale']
}, Sale);
_registerPlugin(12, _shop.Discounts, {
  name: 'free'
}, () => ({
  apply: () => 0
}), 1);