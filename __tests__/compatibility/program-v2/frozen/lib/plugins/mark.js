"use strict";

Object.defineProperty(exports, "__esModule", {
  value: true
});
exports.Mark = void 0;
var _internal = require("dynkit/internal");
var _hooks = require("../hooks.js");
function _bindCodecs() {
  _isRecord = _internal.isRecordV1;
  _codePoints = _internal.codePointsV1;
}
var _isRecord;
var _codePoints;
function _validateSettings(value, refused) {
  if ((value = _decodeSettings(value, 0)) === void 0) return refused;
  return value;
}
function _encodeSettingsOrThrow(value) {
  if ((value = _encodeSettings(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "Settings");
  return value;
}
function _checkSettings(value, depth) {
  if (!_isRecord(value)) return (0, _internal.mismatchV1)("Settings", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var part;
  part = value.mark;
  if (!(typeof part === "string" && (part.length <= 2 || part.length <= 4 && _codePoints(part) <= 2) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("mark");
  return true;
}
function _layoutSettings() {
  return {
    convert: _decodeSettings,
    text: "Settings",
    kinds: "object",
    fields: [["mark", _layoutString]]
  };
}
function _decodeSettings(value, depth) {
  if (!_isRecord(value)) return (0, _internal.mismatchV1)("Settings", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var result = {},
    part;
  part = value.mark;
  if (part === void 0 || part === null) part = "!";
  if (typeof part !== "string") return (0, _internal.mismatchAtV1)("mark", "string", part);
  if (!(part.length <= 2 || part.length <= 4 && _codePoints(part) <= 2)) return (0, _internal.brokenV1)("maxLength", "at most 2 characters long", part), (0, _internal.withinV1)("mark");
  result.mark = part;
  return result;
}
function _encodeSettings(value, depth) {
  if (!_isRecord(value)) return (0, _internal.mismatchV1)("Settings", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var result = {},
    part;
  part = value.mark;
  if (typeof part !== "string") return (0, _internal.mismatchAtV1)("mark", "string", part);
  if (!(part.length <= 2 || part.length <= 4 && _codePoints(part) <= 2)) return (0, _internal.brokenV1)("maxLength", "at most 2 characters long", part), (0, _internal.withinV1)("mark");
  result.mark = part;
  return result;
}
function _layoutString() {
  return {
    convert: _decodeString,
    text: "string",
    kinds: "string",
    absent: "null",
    choices: [_layoutString2]
  };
}
function _decodeString(value, depth) {
  var result = _decodeString2(value, depth);
  if (result === void 0) return;
  if (!(result.length <= 2 || result.length <= 4 && _codePoints(result) <= 2)) return (0, _internal.brokenV1)("maxLength", "at most 2 characters long", value);
  return result;
}
function _layoutString2() {
  return {
    convert: _decodeString,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString2,
    rules: [["maxLength", "at most 2 characters long", value => value.length <= 2 || value.length <= 4 && _codePoints(value) <= 2]]
  };
}
function _decodeString2(value, depth) {
  if (typeof value === "string") return value;
  return (0, _internal.mismatchV1)("string", value);
}
var _schema;
var _key;
var _registerPlugin = (0, _internal.pluginModuleV2)("frozen-program-2", "1.0.0", "src/plugins/mark.ts");
class Mark {
  static {
    (0, _internal.interceptInPlaceV1)(Mark.prototype, "Mark", /*#__PURE__*/(0, _internal.typeTableV1)([["string", "string", "string"], ["unknown", "unknown", "unknown"], ["void", "void", "void"]]), [{
      key: "edit",
      signatures: [{
        argNames: ["text"],
        argTypes: [0, 1],
        returnType: 0
      }]
    }, {
      key: "find",
      signatures: [{
        argNames: ["id"],
        argTypes: [0, 1],
        returnType: 0,
        isAsync: true,
        allowsThenable: true
      }]
    }, {
      key: _key,
      signatures: [{
        argTypes: [1],
        returnType: 2,
        allowsUndefined: true,
        allowsThenable: "proceed"
      }]
    }], call => call.proceed());
  }
  constructor(log, settings) {
    this.log = log;
    this.settings = settings;
  }
  edit(text) {
    return text + this.settings.mark;
  }
  async find(id) {
    return `found ${id}`;
  }
  [_key = Symbol.dispose]() {
    this.log.push('disposed');
  }
}
exports.Mark = Mark;
_registerPlugin(9, _hooks.Plugins, {
  name: 'mark'
}, Mark, {
  requires: ["upper"],
  config: _schema || (_schema = _bindCodecs() || /*#__PURE__*/(0, _internal.typeTableV1)([["86d465ae0943a9ba", "Settings", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
    text: "Settings",
    decode: _validateSettings,
    encode: _encodeSettingsOrThrow,
    check: _checkSettings,
    layout: _layoutSettings,
    schema: {
      type: "object",
      properties: {
        mark: {
          type: "string",
          maxLength: 2,
          default: "!"
        }
      },
      required: []
    }
  })]])[0])
});