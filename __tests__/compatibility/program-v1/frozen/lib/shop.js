"use strict";

Object.defineProperty(exports, "__esModule", {
  value: true
});
exports.Discounts = void 0;
var _internal = require("dynkit/internal");
const Discounts = exports.Discounts = /*#__PURE__*/(0, _internal.inventoryV1)({
  id: "frozen-program:src/shop:Discounts",
  name: "Discounts",
  key: "name",
  metaText: "{ name: string; tags?: (\"sale\" | \"staff\")[] | undefined; }",
  metaGuard: [{
    fields: {
      name: ["string"],
      tags: ["undefined", {
        each: [{
          is: "sale"
        }, {
          is: "staff"
        }]
      }]
    }
  }],
  required: {
    methods: ["apply"],
    properties: []
  }
});