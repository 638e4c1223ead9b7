"use strict";

var _internal = require("dynkit/internal");
var _nodeUtil = require("node:util");
var _dynkit = require("dynkit");
var _shop = require("./shop.js");
var _plugin0_ = _interopRequireWildcard(require("./sale.js"));
var cache;
function _interopRequireWildcard(e, t) { if (!t && e && e.__esModule) return e; var r, c, a = Object.defineProperty, n = { __proto__: null, default: e }; if (Object(e) !== e) return n; if (cache || "function" != typeof WeakMap || (cache = new WeakMap()), cache) { if (cache.has(e)) return cache.get(e); cache.set(e, n); } for (c in e) "default" !== c && {}.hasOwnProperty.call(e, c) && ((r = a && Object.getOwnPropertyDescriptor(e, c)) && (r.get || r.set) ? a(n, c, r) : n[c] = e[c]); return n; }
var _blank;
function _bindCodecs() {
  _Array = _internal.codecBuiltInsV1.Array;
  _decodeBigInt = _internal.decodeBigIntV1;
  _decodeDate = _internal.decodeDateV1;
  _decodeRegExp = _internal.decodeRegExpV1;
  _decodeUint8Array = _internal.decodeUint8ArrayV1;
  _decodeURL = _internal.decodeURLV1;
  _encodeBigInt = _internal.encodeBigIntV1;
  _encodeDate = _internal.encodeDateV1;
  _encodeRegExp = _internal.encodeRegExpV1;
  _encodeUint8Array = _internal.encodeUint8ArrayV1;
  _encodeURL = _internal.encodeURLV1;
  _bestMember = _internal.bestMemberV1;
  _isRecord = _internal.isRecordV1;
  _anyJson = _internal.anyJsonV1;
  _Object = _internal.codecBuiltInsV1.Object;
  _tagOf = _internal.tagOfV1;
  _Map = _internal.codecBuiltInsV1.Map;
  _Set = _internal.codecBuiltInsV1.Set;
  _encodeAwaited = _internal.encodeAwaitedV1;
}
function _decodeOrderOrThrow(value) {
  if ((value = _decodeOrder(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Decode", "Order");
  return value;
}
function _encodeOrderOrThrow(value) {
  if ((value = _encodeOrder(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "Order");
  return value;
}
var _Array;
var _decodeBigInt;
var _decodeDate;
var _decodeRegExp;
var _decodeUint8Array;
var _decodeURL;
function _decodeOrder(value, depth) {
  if (typeof value !== "object" || value === null || _Array.isArray(value)) return (0, _internal.mismatchV1)("Order", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.id;
  if ((field0 = _decodeBigInt(field0, depth + 1)) === void 0) return (0, _internal.withinV1)("id");
  var field1 = value.at;
  if ((field1 = _decodeDate(field1, depth + 1)) === void 0) return (0, _internal.withinV1)("at");
  var field2 = value.pattern;
  if ((field2 = _decodeRegExp(field2, depth + 1)) === void 0) return (0, _internal.withinV1)("pattern");
  var field3 = value.bytes;
  if ((field3 = _decodeUint8Array(field3, depth + 1)) === void 0) return (0, _internal.withinV1)("bytes");
  var field4 = value.lines;
  if ((field4 = _decodeKindItemCountNumberKindNoteTextStr(field4, depth + 1)) === void 0) return (0, _internal.withinV1)("lines");
  var field5 = value.size;
  if ((field5 = _decodeWidthNumberWidthNumberHeightNumber(field5, depth + 1)) === void 0) return (0, _internal.withinV1)("size");
  var field6 = value.notes;
  if ((field6 = _decodeRecordStringUnknown(field6, depth + 1)) === void 0) return (0, _internal.withinV1)("notes");
  var field7 = value.seen;
  if ((field7 = _decodeMapNumberSetString(field7, depth + 1)) === void 0) return (0, _internal.withinV1)("seen");
  var field8 = value.parent;
  if ((field8 = _decodeOrderNull(field8, depth + 1)) === void 0) return (0, _internal.withinV1)("parent");
  var result = {
      id: field0,
      at: field1,
      pattern: field2,
      bytes: field3,
      lines: field4,
      size: field5,
      notes: field6,
      seen: field7,
      parent: field8
    },
    part;
  part = value.link;
  if (part === void 0 || part === null) part = void 0;else {
    if ((part = _decodeURL(part, depth + 1)) === void 0) return (0, _internal.withinV1)("link");
  }
  if (part !== void 0) {
    result.link = part;
  }
  return result;
}
var _encodeBigInt;
var _encodeDate;
var _encodeRegExp;
var _encodeUint8Array;
var _encodeURL;
function _encodeOrder(value, depth) {
  if (typeof value !== "object" || value === null || _Array.isArray(value)) return (0, _internal.mismatchV1)("Order", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.id;
  if ((field0 = _encodeBigInt(field0, depth + 1)) === void 0) return (0, _internal.withinV1)("id");
  var field1 = value.at;
  if ((field1 = _encodeDate(field1, depth + 1)) === void 0) return (0, _internal.withinV1)("at");
  var field2 = value.pattern;
  if ((field2 = _encodeRegExp(field2, depth + 1)) === void 0) return (0, _internal.withinV1)("pattern");
  var field3 = value.bytes;
  if ((field3 = _encodeUint8Array(field3, depth + 1)) === void 0) return (0, _internal.withinV1)("bytes");
  var field4 = value.lines;
  if ((field4 = _encodeKindItemCountNumberKindNoteTextStr(field4, depth + 1)) === void 0) return (0, _internal.withinV1)("lines");
  var field5 = value.size;
  if ((field5 = _encodeWidthNumberWidthNumberHeightNumber(field5, depth + 1)) === void 0) return (0, _internal.withinV1)("size");
  var field6 = value.notes;
  if ((field6 = _encodeRecordStringUnknown(field6, depth + 1)) === void 0) return (0, _internal.withinV1)("notes");
  var field7 = value.seen;
  if ((field7 = _encodeMapNumberSetString(field7, depth + 1)) === void 0) return (0, _internal.withinV1)("seen");
  var field8 = value.parent;
  if ((field8 = _encodeOrderNull(field8, depth + 1)) === void 0) return (0, _internal.withinV1)("parent");
  var result = {
      id: field0,
      at: field1,
      pattern: field2,
      bytes: field3,
      lines: field4,
      size: field5,
      notes: field6,
      seen: field7,
      parent: field8
    },
    part;
  part = value.link;
  if (part === void 0) part = void 0;else {
    if ((part = _encodeURL(part, depth + 1)) === void 0) return (0, _internal.withinV1)("link");
  }
  if (part !== void 0) {
    result.link = part;
  }
  return result;
}
function _decodeKindItemCountNumberKindNoteTextStr(value, depth) {
  if (!_Array.isArray(value)) return (0, _internal.mismatchV1)("({ kind: \"item\"; count: number; } | { kind: \"note\"; text: `#${string}`; })[]", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var length = value.length,
    result = new _Array(length),
    part;
  for (var index = 0; index < length; index++) {
    part = value[index];
    if ((part = _decodeKindItemCountNumberKindNoteTextStr2(part, depth + 1)) === void 0) return (0, _internal.withinV1)(index);
    result[index] = part;
  }
  return result;
}
var _bestMember;
function _decodeWidthNumberWidthNumberHeightNumber(value, depth) {
  if (typeof value === "object" && value !== null && !_Array.isArray(value)) {
    return _bestMember(_decodeWidthNumberWidthNumberHeightNumber, [_decodeWidthNumber, _decodeWidthNumberHeightNumber], "{ width: number; } | { width: number; height: number; }", value, depth);
  }
  return (0, _internal.mismatchV1)("{ width: number; } | { width: number; height: number; }", value);
}
var _isRecord;
var _anyJson;
var _Object;
function _decodeRecordStringUnknown(value, depth) {
  if (!_isRecord(value)) return (0, _internal.mismatchV1)("Record<string, unknown>", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var result = {},
    part;
  for (var keys = _Object.keys(value), index = 0; index < keys.length; index++) {
    var key = keys[index];
    part = value[key];
    if (part === void 0) part = void 0;else {
      if ((part = _anyJson(part, depth + 1)) === void 0) return (0, _internal.withinV1)(key);
    }
    if (part !== void 0) {
      if (key === "__proto__") (0, _internal.defineOwnV1)(result, key, part);else result[key] = part;
    }
  }
  return result;
}
var _tagOf;
var _Map;
function _decodeMapNumberSetString(value, depth) {
  var items = _decodeMapNumberSetString2(_tagOf(value) === "Map" ? _Array.from(value) : value, depth);
  return items && new _Map(items);
}
function _decodeOrderNull(value, depth) {
  if (value === null) return value;
  if (typeof value === "object" && value !== null && !_Array.isArray(value)) {
    return _decodeOrder(value, depth);
  }
  return (0, _internal.mismatchV1)("Order | null", value);
}
function _encodeKindItemCountNumberKindNoteTextStr(value, depth) {
  if (!_Array.isArray(value)) return (0, _internal.mismatchV1)("({ kind: \"item\"; count: number; } | { kind: \"note\"; text: `#${string}`; })[]", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var length = value.length,
    result = new _Array(length),
    part;
  for (var index = 0; index < length; index++) {
    part = value[index];
    if ((part = _encodeKindItemCountNumberKindNoteTextStr2(part, depth + 1)) === void 0) return (0, _internal.withinV1)(index);
    result[index] = part;
  }
  return result;
}
function _encodeWidthNumberWidthNumberHeightNumber(value, depth) {
  if (typeof value === "object" && value !== null && !_Array.isArray(value)) {
    return _bestMember(_encodeWidthNumberWidthNumberHeightNumber, [_encodeWidthNumber, _encodeWidthNumberHeightNumber], "{ width: number; } | { width: number; height: number; }", value, depth);
  }
  return (0, _internal.mismatchV1)("{ width: number; } | { width: number; height: number; }", value);
}
function _encodeRecordStringUnknown(value, depth) {
  if (!_isRecord(value)) return (0, _internal.mismatchV1)("Record<string, unknown>", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var result = {},
    part;
  for (var keys = _Object.keys(value), index = 0; index < keys.length; index++) {
    var key = keys[index];
    part = value[key];
    if (part === void 0) part = void 0;else {
      if ((part = _anyJson(part, depth + 1)) === void 0) return (0, _internal.withinV1)(key);
    }
    if (part !== void 0) {
      if (key === "__proto__") (0, _internal.defineOwnV1)(result, key, part);else result[key] = part;
    }
  }
  return result;
}
function _encodeMapNumberSetString(value, depth) {
  return _tagOf(value) === "Map" ? _encodeMapNumberSetString2(_Array.from(value), depth) : (0, _internal.mismatchV1)("Map<number, Set<string>>", value);
}
function _encodeOrderNull(value, depth) {
  if (value === null) return value;
  if (typeof value === "object" && value !== null && !_Array.isArray(value)) {
    return _encodeOrder(value, depth);
  }
  return (0, _internal.mismatchV1)("Order | null", value);
}
function _decodeKindItemCountNumberKindNoteTextStr2(value, depth) {
  if (typeof value === "object" && value !== null && !_Array.isArray(value)) {
    switch (value.kind) {
      case "item":
        return _decodeKindItemCountNumber(value, depth);
      case "note":
        return _decodeKindNoteTextString(value, depth);
    }
    return (0, _internal.mismatchV1)("\"item\" | \"note\"", value.kind), (0, _internal.withinV1)("kind");
  }
  return (0, _internal.mismatchV1)("{ kind: \"item\"; count: number; } | { kind: \"note\"; text: `#${string}`; }", value);
}
function _decodeWidthNumber(value, depth) {
  if (typeof value !== "object" || value === null || _Array.isArray(value)) return (0, _internal.mismatchV1)("{ width: number; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.width;
  if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchV1)("number", field0), (0, _internal.withinV1)("width");
  var result = {
      width: field0
    },
    part;
  return result;
}
function _decodeWidthNumberHeightNumber(value, depth) {
  if (typeof value !== "object" || value === null || _Array.isArray(value)) return (0, _internal.mismatchV1)("{ width: number; height: number; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.width;
  if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchV1)("number", field0), (0, _internal.withinV1)("width");
  var field1 = value.height;
  if (!(typeof field1 === "number" && field1 - field1 === 0)) return (0, _internal.mismatchV1)("number", field1), (0, _internal.withinV1)("height");
  var result = {
      width: field0,
      height: field1
    },
    part;
  return result;
}
function _decodeMapNumberSetString2(value, depth) {
  if (!_Array.isArray(value)) return (0, _internal.mismatchV1)("Map<number, Set<string>>", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var length = value.length,
    result = new _Array(length),
    part;
  for (var index = 0; index < length; index++) {
    part = value[index];
    if ((part = _decodeNumberSetString(part, depth + 1)) === void 0) return (0, _internal.withinV1)(index);
    result[index] = part;
  }
  return result;
}
function _encodeKindItemCountNumberKindNoteTextStr2(value, depth) {
  if (typeof value === "object" && value !== null && !_Array.isArray(value)) {
    switch (value.kind) {
      case "item":
        return _encodeKindItemCountNumber(value, depth);
      case "note":
        return _encodeKindNoteTextString(value, depth);
    }
    return (0, _internal.mismatchV1)("\"item\" | \"note\"", value.kind), (0, _internal.withinV1)("kind");
  }
  return (0, _internal.mismatchV1)("{ kind: \"item\"; count: number; } | { kind: \"note\"; text: `#${string}`; }", value);
}
function _encodeWidthNumber(value, depth) {
  if (typeof value !== "object" || value === null || _Array.isArray(value)) return (0, _internal.mismatchV1)("{ width: number; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.width;
  if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchV1)("number", field0), (0, _internal.withinV1)("width");
  var result = {
      width: field0
    },
    part;
  return result;
}
function _encodeWidthNumberHeightNumber(value, depth) {
  if (typeof value !== "object" || value === null || _Array.isArray(value)) return (0, _internal.mismatchV1)("{ width: number; height: number; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.width;
  if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchV1)("number", field0), (0, _internal.withinV1)("width");
  var field1 = value.height;
  if (!(typeof field1 === "number" && field1 - field1 === 0)) return (0, _internal.mismatchV1)("number", field1), (0, _internal.withinV1)("height");
  var result = {
      width: field0,
      height: field1
    },
    part;
  return result;
}
function _encodeMapNumberSetString2(value, depth) {
  if (!_Array.isArray(value)) return (0, _internal.mismatchV1)("Map<number, Set<string>>", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var length = value.length,
    result = new _Array(length),
    part;
  for (var index = 0; index < length; index++) {
    part = value[index];
    if ((part = _encodeNumberSetString(part, depth + 1)) === void 0) return (0, _internal.withinV1)(index);
    result[index] = part;
  }
  return result;
}
function _decodeKindItemCountNumber(value, depth) {
  if (typeof value !== "object" || value === null || _Array.isArray(value)) return (0, _internal.mismatchV1)("{ kind: \"item\"; count: number; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.kind;
  if (!(field0 === "item")) return (0, _internal.mismatchV1)("\"item\"", field0), (0, _internal.withinV1)("kind");
  var field1 = value.count;
  if (!(typeof field1 === "number" && field1 - field1 === 0)) return (0, _internal.mismatchV1)("number", field1), (0, _internal.withinV1)("count");
  var result = {
      kind: field0,
      count: field1
    },
    part;
  return result;
}
function _decodeKindNoteTextString(value, depth) {
  if (typeof value !== "object" || value === null || _Array.isArray(value)) return (0, _internal.mismatchV1)("{ kind: \"note\"; text: `#${string}`; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.kind;
  if (!(field0 === "note")) return (0, _internal.mismatchV1)("\"note\"", field0), (0, _internal.withinV1)("kind");
  var field1 = value.text;
  if (!(typeof field1 === "string" && /^#[\s\S]*?$/.test(field1))) return (0, _internal.mismatchV1)("`#${string}`", field1), (0, _internal.withinV1)("text");
  var result = {
      kind: field0,
      text: field1
    },
    part;
  return result;
}
function _decodeNumberSetString(value, depth) {
  if (!_Array.isArray(value) || value.length < 2 || value.length > 2) return (0, _internal.mismatchV1)("[number, Set<string>]", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var length = value.length,
    result = new _Array(length),
    part;
  part = value[0];
  if (!(typeof part === "number" && part - part === 0)) return (0, _internal.mismatchV1)("number", part), (0, _internal.withinV1)(0);
  result[0] = part;
  part = value[1];
  if ((part = _decodeSetString(part, depth + 1)) === void 0) return (0, _internal.withinV1)(1);
  result[1] = part;
  return result;
}
function _encodeKindItemCountNumber(value, depth) {
  if (typeof value !== "object" || value === null || _Array.isArray(value)) return (0, _internal.mismatchV1)("{ kind: \"item\"; count: number; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.kind;
  if (!(field0 === "item")) return (0, _internal.mismatchV1)("\"item\"", field0), (0, _internal.withinV1)("kind");
  var field1 = value.count;
  if (!(typeof field1 === "number" && field1 - field1 === 0)) return (0, _internal.mismatchV1)("number", field1), (0, _internal.withinV1)("count");
  var result = {
      kind: field0,
      count: field1
    },
    part;
  return result;
}
function _encodeKindNoteTextString(value, depth) {
  if (typeof value !== "object" || value === null || _Array.isArray(value)) return (0, _internal.mismatchV1)("{ kind: \"note\"; text: `#${string}`; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.kind;
  if (!(field0 === "note")) return (0, _internal.mismatchV1)("\"note\"", field0), (0, _internal.withinV1)("kind");
  var field1 = value.text;
  if (!(typeof field1 === "string" && /^#[\s\S]*?$/.test(field1))) return (0, _internal.mismatchV1)("`#${string}`", field1), (0, _internal.withinV1)("text");
  var result = {
      kind: field0,
      text: field1
    },
    part;
  return result;
}
function _encodeNumberSetString(value, depth) {
  if (!_Array.isArray(value) || value.length < 2 || value.length > 2) return (0, _internal.mismatchV1)("[number, Set<string>]", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var length = value.length,
    result = new _Array(length),
    part;
  part = value[0];
  if (!(typeof part === "number" && part - part === 0)) return (0, _internal.mismatchV1)("number", part), (0, _internal.withinV1)(0);
  result[0] = part;
  part = value[1];
  if ((part = _encodeSetString(part, depth + 1)) === void 0) return (0, _internal.withinV1)(1);
  result[1] = part;
  return result;
}
var _Set;
function _decodeSetString(value, depth) {
  var items = _decodeSetString2(_tagOf(value) === "Set" ? _Array.from(value) : value, depth);
  return items && new _Set(items);
}
function _encodeSetString(value, depth) {
  return _tagOf(value) === "Set" ? _encodeSetString2(_Array.from(value), depth) : (0, _internal.mismatchV1)("Set<string>", value);
}
function _decodeSetString2(value, depth) {
  if (!_Array.isArray(value)) return (0, _internal.mismatchV1)("Set<string>", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var length = value.length,
    result = new _Array(length),
    part;
  for (var index = 0; index < length; index++) {
    part = value[index];
    if (!(typeof part === "string")) return (0, _internal.mismatchV1)("string", part), (0, _internal.withinV1)(index);
    result[index] = part;
  }
  return result;
}
function _encodeSetString2(value, depth) {
  if (!_Array.isArray(value)) return (0, _internal.mismatchV1)("Set<string>", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var length = value.length,
    result = new _Array(length),
    part;
  for (var index = 0; index < length; index++) {
    part = value[index];
    if (!(typeof part === "string")) return (0, _internal.mismatchV1)("string", part), (0, _internal.withinV1)(index);
    result[index] = part;
  }
  return result;
}
var _type;
var _encodeAwaited;
function _callPlace(self, args) {
  if (args === void 0) args = [];
  if (_Array.isArray(args)) {
    if (args.length < 1) throw (0, _internal.tooFewArgsV1)("place", 1, args.length);
    var arg0 = args[0];
  } else if (_isRecord(args)) {
    arg0 = args.order;
    if (arg0 === void 0) throw (0, _internal.missingArgV1)("place", "order");
  } else throw (0, _internal.notArgumentsV1)("place", args);
  if ((arg0 = _decodeOrder(arg0, 0)) === void 0) throw (0, _internal.badValueV1)("place", "order");
  return _encodeAwaited(self.place(arg0), _resultOfPlace, true);
}
function _callTotal(self, args) {
  if (args === void 0) args = [];
  if (_Array.isArray(args)) {} else if (_isRecord(args)) {} else return (0, _internal.notArgumentsV1)("total", args);
  return function () {
    var value = self.total();
    if (!(typeof value === "number" && value - value === 0)) throw (0, _internal.mismatchV1)("number", value), (0, _internal.badValueV1)("total");
    return value;
  };
}
function _callTotal2(self, args) {
  if (args === void 0) args = [];
  if (_Array.isArray(args)) {
    if (args.length < 1) return (0, _internal.tooFewArgsV1)("total", 1, args.length);
    var arg0 = args[0];
    var arg1 = args.slice(1);
  } else if (_isRecord(args)) {
    arg0 = args.rate;
    if (arg0 === void 0) return (0, _internal.missingArgV1)("total", "rate");
    arg1 = args.fees;
    if (arg1 === void 0 || arg1 === null) arg1 = [];
  } else return (0, _internal.notArgumentsV1)("total", args);
  if (!(typeof arg0 === "number" && arg0 - arg0 === 0)) return (0, _internal.mismatchV1)("number", arg0), (0, _internal.badValueV1)("total", "rate");
  if (arg1.length > 10000) return (0, _internal.mismatchV1)("at most 10000 arguments", arg1), (0, _internal.badValueV1)("total", "fees");
  if ((arg1 = _decodeArrayNumber(arg1, 0)) === void 0) return (0, _internal.badValueV1)("total", "fees");
  return function () {
    var value = self.total(arg0, ...arg1);
    if (!(typeof value === "number" && value - value === 0)) throw (0, _internal.mismatchV1)("number", value), (0, _internal.badValueV1)("total");
    return value;
  };
}
function _callClose(self, args) {
  if (args === void 0) args = [];
  if (_Array.isArray(args)) {} else if (_isRecord(args)) {} else throw (0, _internal.notArgumentsV1)("close", args);
  (0, _internal.consumeV1)(self);
  var value = self.close();
  value = null;
  return value;
}
function _resultOfPlace(value) {
  if ((value = _encodeOrder(value, 0)) === void 0) throw (0, _internal.badValueV1)("place");
  return value;
}
function _decodeArrayNumber(value, depth) {
  if (!_Array.isArray(value)) return (0, _internal.mismatchV1)("Array<number>", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var length = value.length,
    result = new _Array(length),
    part;
  for (var index = 0; index < length; index++) {
    part = value[index];
    if (!(typeof part === "number" && part - part === 0)) return (0, _internal.mismatchV1)("number", part), (0, _internal.withinV1)(index);
    result[index] = part;
  }
  return result;
}
var _calls;
function _decodeDateOrThrow(value) {
  if ((value = _decodeDate(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Decode", "Date");
  return value;
}
function _encodeDateOrThrow(value) {
  if ((value = _encodeDate(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "Date");
  return value;
}
function _decodeUnknownOrThrow(value) {
  if (value === void 0) value = void 0;else {
    if ((value = _anyJson(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Decode", "unknown");
  }
  return value;
}
function _encodeUnknownOrThrow(value) {
  if (value === void 0) value = null;else {
    if ((value = _anyJson(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "unknown");
  }
  return value;
}
(0, _internal.keepModulesV1)("frozen-program:src/main.ts:18", [_plugin0_]);
class Basket {
  #_target;
  #_bound;
  static #_sync = (0, _internal.syncMethodV1)(this.prototype, "weigh", body => ({
    async "weigh"(arg0) {
      return body.apply(this, arguments);
    }
  })["weigh"]);
  #items = _blank ? void 0 : ['tea'];
  /** @shared */
  owner = _blank ? void 0 : {};
  add = item => this.#items.push(item);
  #_arrow = this.add;
  constructor(name = _blank ? void 0 : 'mine') {
    this.name = name;
    if (_blank) {
      if (!("size" in this)) this.size = void 0;
      return;
    }
    this.size = this.#_bound = (this.#_target = this.size).bind(this);
  }
  size() {
    return this.#items.length;
  }
  weigh(each) {
    return this.#items.length * each;
  }
  [_internal.cloneLayerV1]() {
    return {
      blank: args => {
        _blank = args;
      },
      shared: ["owner"],
      fields: ["owner", "add", "name", "size"],
      rebind: (from, to, child, rebind) => {
        rebind(from.#_arrow, to.#_arrow);
        if (from.#_target) rebind(from.#_bound, to.#_bound = (to.#_target = child(from.#_target)).bind(to));
      },
      fill: (from, to, child, chosen) => {
        to.#items = child(from.#items, "#items");
        if (chosen[0]) to.owner = child(from.owner, "owner");
        if (chosen[1]) to.add = child(from.add, "add");
        if (chosen[2]) to.name = child(from.name, "name");
        if (chosen[3]) to.size = child(from.size, "size");
      }
    };
  }
}
const greeting = (0, _internal.threadLocalV1)({
  package: "frozen-program",
  version: "1.0.0",
  file: "src/main",
  key: "greeting",
  besideCheck: true
}, () => 'hello');
const visits = (0, _internal.processLocalV1)({
  package: "frozen-program",
  version: "1.0.0",
  file: "src/main",
  key: "visits",
  besideCheck: true,
  hash: "0x19645c17eda75149"
}, 40);
(0, _internal.compatibilityCheckV1)({
  package: "frozen-program",
  version: "1.0.0",
  file: "src/main",
  key: "1",
  besideCheck: true
}, {
  protocol: 1
});
function attempt(action) {
  try {
    return action();
  } catch (error) {
    const {
      name,
      kind,
      path
    } = error;
    return [name, kind, ...(path ?? [])].join(' ');
  }
}
async function main() {
  var _value;
  const json = {
    id: '12',
    at: '2026-01-02T03:04:05.000Z',
    link: 'https://example.com/',
    pattern: '/a+/g',
    bytes: 'AQI=',
    lines: [{
      kind: 'item',
      count: 2
    }, {
      kind: 'note',
      text: '#1'
    }],
    size: {
      width: 1,
      height: 2
    },
    notes: {
      any: [1]
    },
    seen: [[1, ['a']]],
    parent: null
  };
  const order = _type || (_type = (_bindCodecs(), /*#__PURE__*/(0, _internal.typeTableV1)([["df2f785d208b9501", "Order", "object", [], {
    decode: _decodeOrderOrThrow,
    encode: _encodeOrderOrThrow,
    schema: {
      type: "object",
      properties: {
        id: {
          type: "string",
          pattern: "^-?\\d{1,4096}$"
        },
        at: {
          type: "string",
          format: "date-time"
        },
        link: {
          type: "string",
          format: "uri"
        },
        pattern: {
          type: "string",
          pattern: "^/[\\s\\S]+/[a-z]*$"
        },
        bytes: {
          type: "string",
          contentEncoding: "base64"
        },
        lines: {
          type: "array",
          items: {
            anyOf: [{
              type: "object",
              properties: {
                kind: {
                  type: "string",
                  const: "item"
                },
                count: {
                  type: "number"
                }
              },
              required: ["kind", "count"]
            }, {
              type: "object",
              properties: {
                kind: {
                  type: "string",
                  const: "note"
                },
                text: {
                  type: "string",
                  pattern: "^#[\\s\\S]*$"
                }
              },
              required: ["kind", "text"]
            }]
          }
        },
        size: {
          anyOf: [{
            type: "object",
            properties: {
              width: {
                type: "number"
              }
            },
            required: ["width"]
          }, {
            type: "object",
            properties: {
              width: {
                type: "number"
              },
              height: {
                type: "number"
              }
            },
            required: ["width", "height"]
          }]
        },
        notes: {
          type: "object",
          additionalProperties: {}
        },
        seen: {
          type: "array",
          items: {
            type: "array",
            prefixItems: [{
              type: "number"
            }, {
              type: "array",
              items: {
                type: "string"
              }
            }],
            items: false,
            minItems: 2
          }
        },
        parent: {
          anyOf: [{
            type: "null"
          }, {
            $ref: "#"
          }]
        }
      },
      required: ["id", "at", "pattern", "bytes", "lines", "size", "notes", "seen", "parent"]
    }
  }]])[0]));
  const calls = _calls || (_calls = (_bindCodecs(), /*#__PURE__*/(0, _internal.dynamicCallsV1)([[{
    name: "place",
    selfType: "mut",
    paramNames: ["order"],
    isAsync: true,
    description: void 0,
    tags: {
      mut: ""
    }
  }, _callPlace], [{
    name: "total",
    selfType: "ref",
    paramNames: ["rate", "fees"],
    isAsync: false,
    description: void 0,
    tags: {}
  }, /*#__PURE__*/(0, _internal.overloadedV1)([[_callTotal, [], false], [_callTotal2, ["rate", "fees"], true]])], [{
    name: "close",
    selfType: "value",
    paramNames: [],
    isAsync: false,
    description: void 0,
    tags: {
      consumes: ""
    }
  }, _callClose]])));
  const till = {
    place: async placed => placed,
    total: (rate = 1, ...fees) => 10 * rate + fees.length,
    close() {}
  };
  const seen = [];
  const shelf = new (/*#__PURE__*/(0, _internal.proxyClassV1)("ShelfProxy", /*#__PURE__*/(0, _internal.typeTableV1)([["unknown", "unknown", "unknown"], ["691ed89ed9b698be", "Iterator<string, any, any>", "object", [2, 3, 3]], ["string", "string", "string"], ["any", "any", "unknown"], ["void", "void", "void"], ["413e52678f956922", "number | undefined", "union", [6, 7]], ["undefined", "undefined", "void"], ["number", "number", "number"]]), [{
    key: _internal.SymbolV1.iterator,
    forward: (_target2, _args) => _args.length === 0 ? _target2[_internal.SymbolV1.iterator]() : _target2[_internal.SymbolV1.iterator](..._args),
    signatures: [{
      argTypes: [0],
      returnType: 1
    }]
  }, {
    key: "label",
    kind: "get",
    forward: (_target2, _args) => _target2.label,
    signatures: [{
      argTypes: [0],
      returnType: 2
    }]
  }, {
    key: "label",
    kind: "set",
    forward: (_target2, _args) => void (_target2.label = _args[0]),
    signatures: [{
      argNames: ["value"],
      argTypes: [2, 0],
      returnType: 4,
      allowsUndefined: true,
      allowsThenable: "proceed"
    }]
  }, {
    key: "onChange",
    isProperty: true,
    signatures: [{
      argTypes: [0],
      returnType: 2
    }]
  }, {
    key: "count",
    tags: {
      unit: "boxes"
    },
    forward: (_target2, _args) => _args.length === 1 ? _target2.count(_args[0]) : _target2.count(..._args),
    signatures: [{
      argNames: ["extra"],
      argTypes: [5, 0],
      returnType: 7,
      isAsync: true,
      allowsThenable: true
    }]
  }, {
    key: "sweep",
    isOptional: true,
    forward: (_target2, _args) => _args.length === 0 ? _target2.sweep() : _target2.sweep(..._args),
    signatures: [{
      argTypes: [0],
      returnType: 4,
      allowsUndefined: true,
      allowsThenable: "proceed"
    }]
  }, {
    key: "raw",
    tags: {
      skip: ""
    },
    forward: (_target2, _args) => _target2.raw(..._args)
  }]))(call => {
    seen.push(`${call.kind} ${String(call.funcName)} ${call.returnType.text} ${call.tags.unit ?? '-'}`);
    return call.proceed();
  }, {
    label: 'top',
    onChange: () => 'changed',
    count: async (extra = 0) => 3 + extra,
    raw: () => 'raw',
    [Symbol.iterator]: () => ['jam'].values()
  });
  const Echo = /*#__PURE__*/(0, _internal.proxyClassV1)("Proxy", (_bindCodecs(), /*#__PURE__*/(0, _internal.typeTableV1)([["1c7b29a39ad4ca8e", "Date", "object", [], {
    decode: _decodeDateOrThrow,
    encode: _encodeDateOrThrow
  }], ["unknown", "unknown", "unknown", [], {
    decode: _decodeUnknownOrThrow,
    encode: _encodeUnknownOrThrow
  }]])), [{
    key: "echo",
    forward: (_target2, _args) => _args.length === 1 ? _target2.echo(_args[0]) : _target2.echo(..._args),
    signatures: [{
      argNames: ["at"],
      argTypes: [0, 1],
      returnType: 1,
      allowsUndefined: true,
      allowsThenable: true
    }]
  }], class {
    call = call => call.getArgType(0).encode(call.argValues[0]);
  });
  const basket = new Basket();
  const copy = /*#__PURE__*/(0, _internal.clonerV1)("`{ size(): number }`", {
    methods: ["size"],
    properties: []
  })(basket);
  copy.add('milk');
  const scale = new (/*#__PURE__*/(0, _internal.dynClassV1)("DynObject", "`{ weigh(each: number): Promise<number> }`", ["weigh"], [], (_resolve, _reject, _bodyOf, _settle, _keepThenable, _hide, _keysOf) => {
    const _method0_ = _keysOf("weigh")[0],
      _body0_ = _keysOf("weigh")[1];
    return class {
      #_impl;
      constructor(_impl) {
        this.#_impl = _impl;
      }
      "weigh"(..._args2) {
        try {
          return _resolve(this.#_impl.weigh(..._args2));
        } catch (_error) {
          return _reject(_error);
        }
      }
      "weighTrySync"(..._args2) {
        return _settle(this.#_impl.weigh === this.#_impl[_method0_] ? this.#_impl[_body0_](..._args2) : _bodyOf(this.#_impl.weigh) === this.#_impl.weigh ? this.#_impl.weigh(..._args2) : _bodyOf(this.#_impl.weigh).apply(this.#_impl, _args2));
      }
    };
  }))(copy);
  shelf.label = 'low';
  return {
    codec: [order.text, order.schema.type ?? 'reference', (0, _nodeUtil.isDeepStrictEqual)(order.encode(order.decode(json)), json), attempt(() => order.decode({
      ...json,
      lines: [{
        kind: 'item'
      }]
    }))],
    calls: [(0, _nodeUtil.isDeepStrictEqual)(await calls.callDynamicMut(till, 'place', {
      order: json
    }), json), calls.callDynamic(till, 'total'), calls.callMethod.total(till, [2, 5, 5]), ...[['place', [json]], ['missing', []], ['total', 1]].map(([name, args]) => attempt(() => calls.callDynamic(till, name, args))), ...[[], {}, [{}]].map(args => attempt(() => calls.callDynamicMut(till, 'place', args))), calls.callDynamicValue(till, 'close'), attempt(() => calls.callDynamic(till, 'total'))],
    proxy: [shelf.label, shelf.onChange(), await shelf.count(1), [...shelf], shelf.raw(), 'sweep' in shelf, seen, new Echo().echo(new Date(0))],
    inventory: [_shop.Discounts.collect(0.5).plugins.map(({
      name,
      handle
    }) => [name, handle.apply(100)]), attempt(() => _shop.Discounts.register({
      name: 'bad',
      tags: ['other']
    }, () => ({
      apply: () => 0
    })))],
    clone: [basket.size(), copy.size(), copy.name, copy.owner === basket.owner, (0, _dynkit.clone)(scale).weighTrySync(1)],
    trait: [scale.weighTrySync(2), (_value = scale.weighTrySync(3)) != null && typeof _value.then === 'function' ? await _value : _value, await scale.weigh(4)],
    globals: [greeting.get(), visits.add(2), visits.get()]
  };
}
main().then(result => console.log(JSON.stringify(result)));