"use strict";

Object.defineProperty(exports, "__esModule", {
  value: true
});
exports.calls = calls;
exports.copies = copies;
exports.decodedTwice = decodedTwice;
exports.schemas = schemas;
var _internal = require("dynkit/internal");
var _attempt = require("./attempt.js");
function _bindCodecs() {
  _isArray = _internal.codecBuiltInsV1.Array.isArray;
  _isMultipleOf = _internal.isMultipleOfV1;
  _codePoints = _internal.codePointsV1;
  _pattern = /^[a-z]+$/u;
  _tagOf = _internal.tagOfV1;
  _isValidDate = _internal.isValidDateV1;
  _isCustom = _internal.isCustomV1;
  _classCodec = _internal.classCodecV1;
  _isBuffer = _internal.isBufferV1;
  _onlyJson = _internal.onlyJsonV1;
  _Object = _internal.codecBuiltInsV1.Object;
  _decodeDate = _internal.decodeDateV1;
  _encodeDate = _internal.encodeDateV1;
  _isEmail = _internal.isEmailV1;
  _areUnique = _internal.areUniqueV1;
  _anyMember = _internal.anyMemberV1;
  _decodeCustom = _internal.decodeCustomV1;
  _decodeBinary = _internal.decodeBinaryV1;
  _chooseMember = _internal.chooseMemberV1;
  _encodeCustom = _internal.encodeCustomV1;
  _encodeBinary = _internal.encodeBinaryV1;
  _bestMember = _internal.bestMemberV1;
  _Array = _internal.codecBuiltInsV1.Array;
  _decodeBigInt = _internal.decodeBigIntV1;
  _encodeBigInt = _internal.encodeBigIntV1;
  _isUri = _internal.isUriV1;
  _isUuid = _internal.isUuidV1;
  _isDate = _internal.isDateV1;
  _isTime = _internal.isTimeV1;
  _isDateTime = _internal.isDateTimeV1;
  _isDuration = _internal.isDurationV1;
  _isHostname = _internal.isHostnameV1;
  _isIpv = _internal.isIpv4V1;
  _isIpv3 = _internal.isIpv6V1;
  _keepUnknown = _internal.keepUnknownV1;
  _fitsFirstSplit = _internal.fitsFirstSplitV1;
  _encodeAwaited = _internal.encodeAwaitedV1;
  _enterGroup = _internal.enterGroupV1;
  _extraPosition = _internal.extraPositionV1;
  _isRecord = _internal.isRecordV1;
  _extraName = _internal.extraNameV1;
  _anyJson = _internal.anyJsonV1;
  _argumentsAsJson = _internal.argumentsAsJsonV1;
  _cloneDate = _internal.cloneDateV1;
  _clonePart = _internal.clonePartV1;
  _isPlainObject = _internal.isPlainObjectV1;
  _Set = _internal.codecBuiltInsV1.Set;
  _Map = _internal.codecBuiltInsV1.Map;
  _isPlainArray = _internal.isPlainArrayV1;
}
var _isArray;
var _isMultipleOf;
var _codePoints;
var _pattern;
var _tagOf;
var _isValidDate;
var _isCustom;
var _classCodec;
var _isBuffer;
var _onlyJson;
var _Object;
var _decodeDate;
var _encodeDate;
var _isEmail;
var _areUnique;
var _anyMember;
var _decodeCustom;
var _decodeBinary;
var _chooseMember;
var _encodeCustom;
var _encodeBinary;
var _bestMember;
var _Array;
var _decodeBigInt;
var _encodeBigInt;
var _isUri;
var _isUuid;
var _isDate;
var _isTime;
var _isDateTime;
var _isDuration;
var _isHostname;
var _isIpv;
var _isIpv3;
function _validateFormats(value, refused) {
  if ((value = _copyFormats(value, 0)) === void 0) return refused;
  return value;
}
function _encodeFormatsOrThrow(value) {
  if ((value = _copyFormats(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "Formats");
  return value;
}
function _checkFormats(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("Formats", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var part;
  part = value.uri;
  if (!(typeof part === "string" && _isUri(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("uri");
  part = value.uuid;
  if (!(typeof part === "string" && _isUuid(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("uuid");
  part = value.date;
  if (!(typeof part === "string" && _isDate(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("date");
  part = value.time;
  if (!(typeof part === "string" && _isTime(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("time");
  part = value.dateTime;
  if (!(typeof part === "string" && _isDateTime(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("dateTime");
  part = value.duration;
  if (!(typeof part === "string" && _isDuration(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("duration");
  part = value.hostname;
  if (!(typeof part === "string" && _isHostname(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("hostname");
  part = value.ipv4;
  if (!(typeof part === "string" && _isIpv(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("ipv4");
  part = value.ipv6;
  if (!(typeof part === "string" && _isIpv3(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("ipv6");
  return true;
}
function _layoutFormats() {
  return {
    convert: _copyFormats,
    text: "Formats",
    kinds: "object",
    fields: [["uri", _layoutString6], ["uuid", _layoutString7], ["date", _layoutString8], ["time", _layoutString9], ["dateTime", _layoutString0], ["duration", _layoutString1], ["hostname", _layoutString10], ["ipv4", _layoutString11], ["ipv6", _layoutString12]]
  };
}
function _copyFormats(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("Formats", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.uri;
  if (typeof field0 !== "string") return (0, _internal.mismatchAtV1)("uri", "string", field0);
  if (!_isUri(field0)) return (0, _internal.brokenV1)("format", "a URI, such as https://example.com", field0), (0, _internal.withinV1)("uri");
  var field1 = value.uuid;
  if (typeof field1 !== "string") return (0, _internal.mismatchAtV1)("uuid", "string", field1);
  if (!_isUuid(field1)) return (0, _internal.brokenV1)("format", "a UUID", field1), (0, _internal.withinV1)("uuid");
  var field2 = value.date;
  if (typeof field2 !== "string") return (0, _internal.mismatchAtV1)("date", "string", field2);
  if (!_isDate(field2)) return (0, _internal.brokenV1)("format", "a date, such as 2024-01-15", field2), (0, _internal.withinV1)("date");
  var field3 = value.time;
  if (typeof field3 !== "string") return (0, _internal.mismatchAtV1)("time", "string", field3);
  if (!_isTime(field3)) return (0, _internal.brokenV1)("format", "a time with its zone, such as 09:00:00Z", field3), (0, _internal.withinV1)("time");
  var field4 = value.dateTime;
  if (typeof field4 !== "string") return (0, _internal.mismatchAtV1)("dateTime", "string", field4);
  if (!_isDateTime(field4)) return (0, _internal.brokenV1)("format", "a date and time, such as 2024-01-15T09:00:00Z", field4), (0, _internal.withinV1)("dateTime");
  var field5 = value.duration;
  if (typeof field5 !== "string") return (0, _internal.mismatchAtV1)("duration", "string", field5);
  if (!_isDuration(field5)) return (0, _internal.brokenV1)("format", "a duration, such as P1DT12H", field5), (0, _internal.withinV1)("duration");
  var field6 = value.hostname;
  if (typeof field6 !== "string") return (0, _internal.mismatchAtV1)("hostname", "string", field6);
  if (!_isHostname(field6)) return (0, _internal.brokenV1)("format", "a host name", field6), (0, _internal.withinV1)("hostname");
  var field7 = value.ipv4;
  if (typeof field7 !== "string") return (0, _internal.mismatchAtV1)("ipv4", "string", field7);
  if (!_isIpv(field7)) return (0, _internal.brokenV1)("format", "an IPv4 address", field7), (0, _internal.withinV1)("ipv4");
  var field8 = value.ipv6;
  if (typeof field8 !== "string") return (0, _internal.mismatchAtV1)("ipv6", "string", field8);
  if (!_isIpv3(field8)) return (0, _internal.brokenV1)("format", "an IPv6 address", field8), (0, _internal.withinV1)("ipv6");
  return {
    uri: field0,
    uuid: field1,
    date: field2,
    time: field3,
    dateTime: field4,
    duration: field5,
    hostname: field6,
    ipv4: field7,
    ipv6: field8
  };
}
function _layoutString6() {
  return {
    convert: _decodeString6,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString7,
    rules: [["format", "a URI, such as https://example.com", value => _isUri(value)]]
  };
}
function _layoutString7() {
  return {
    convert: _decodeString8,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString7,
    rules: [["format", "a UUID", value => _isUuid(value)]]
  };
}
function _layoutString8() {
  return {
    convert: _decodeString9,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString7,
    rules: [["format", "a date, such as 2024-01-15", value => _isDate(value)]]
  };
}
function _layoutString9() {
  return {
    convert: _decodeString0,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString7,
    rules: [["format", "a time with its zone, such as 09:00:00Z", value => _isTime(value)]]
  };
}
function _layoutString0() {
  return {
    convert: _decodeString1,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString7,
    rules: [["format", "a date and time, such as 2024-01-15T09:00:00Z", value => _isDateTime(value)]]
  };
}
function _layoutString1() {
  return {
    convert: _decodeString10,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString7,
    rules: [["format", "a duration, such as P1DT12H", value => _isDuration(value)]]
  };
}
function _layoutString10() {
  return {
    convert: _decodeString11,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString7,
    rules: [["format", "a host name", value => _isHostname(value)]]
  };
}
function _layoutString11() {
  return {
    convert: _decodeString12,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString7,
    rules: [["format", "an IPv4 address", value => _isIpv(value)]]
  };
}
function _layoutString12() {
  return {
    convert: _decodeString13,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString7,
    rules: [["format", "an IPv6 address", value => _isIpv3(value)]]
  };
}
function _decodeString6(value, depth) {
  var result = _decodeString7(value, depth);
  if (result === void 0) return;
  if (!_isUri(result)) return (0, _internal.brokenV1)("format", "a URI, such as https://example.com", value);
  return result;
}
function _decodeString7(value, depth) {
  if (typeof value === "string") return value;
  return (0, _internal.mismatchV1)("string", value);
}
function _decodeString8(value, depth) {
  var result = _decodeString7(value, depth);
  if (result === void 0) return;
  if (!_isUuid(result)) return (0, _internal.brokenV1)("format", "a UUID", value);
  return result;
}
function _decodeString9(value, depth) {
  var result = _decodeString7(value, depth);
  if (result === void 0) return;
  if (!_isDate(result)) return (0, _internal.brokenV1)("format", "a date, such as 2024-01-15", value);
  return result;
}
function _decodeString0(value, depth) {
  var result = _decodeString7(value, depth);
  if (result === void 0) return;
  if (!_isTime(result)) return (0, _internal.brokenV1)("format", "a time with its zone, such as 09:00:00Z", value);
  return result;
}
function _decodeString1(value, depth) {
  var result = _decodeString7(value, depth);
  if (result === void 0) return;
  if (!_isDateTime(result)) return (0, _internal.brokenV1)("format", "a date and time, such as 2024-01-15T09:00:00Z", value);
  return result;
}
function _decodeString10(value, depth) {
  var result = _decodeString7(value, depth);
  if (result === void 0) return;
  if (!_isDuration(result)) return (0, _internal.brokenV1)("format", "a duration, such as P1DT12H", value);
  return result;
}
function _decodeString11(value, depth) {
  var result = _decodeString7(value, depth);
  if (result === void 0) return;
  if (!_isHostname(result)) return (0, _internal.brokenV1)("format", "a host name", value);
  return result;
}
function _decodeString12(value, depth) {
  var result = _decodeString7(value, depth);
  if (result === void 0) return;
  if (!_isIpv(result)) return (0, _internal.brokenV1)("format", "an IPv4 address", value);
  return result;
}
function _decodeString13(value, depth) {
  var result = _decodeString7(value, depth);
  if (result === void 0) return;
  if (!_isIpv3(result)) return (0, _internal.brokenV1)("format", "an IPv6 address", value);
  return result;
}
var _schema;
var _keepUnknown;
function _validateIdNumber(value, refused) {
  if ((value = _decodeIdNumber(value, 0)) === void 0) return refused;
  return value;
}
function _encodeIdNumberOrThrow(value) {
  if ((value = _encodeIdNumber(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "{ id: number; }");
  return value;
}
function _checkIdNumber(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ id: number; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var part;
  part = value.id;
  if (!(typeof part === "number" && part - part === 0 && part > 0 || (0, _internal.mismatchV1)("number", part))) return (0, _internal.withinV1)("id");
  for (var key in value) if (key !== "id" && _Object.hasOwn(value, key)) {
    part = value[key];
    if (!(part === void 0 || _onlyJson(part, depth + 1) !== void 0 || (0, _internal.mismatchV1)("unknown", part))) return (0, _internal.withinV1)(key);
  }
  return true;
}
function _layoutIdNumber() {
  return {
    convert: _decodeIdNumber,
    text: "{ id: number; }",
    kinds: "object",
    fields: [["id", _layoutNumber6]],
    unknownKeys: "keep"
  };
}
function _decodeIdNumber(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ id: number; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.id;
  if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchAtV1)("id", "number", field0);
  if (!(field0 > 0)) return (0, _internal.brokenV1)("exclusiveMinimum", "more than 0", field0), (0, _internal.withinV1)("id");
  var result = {
      id: field0
    },
    part;
  for (var key in value) if (key !== "id" && _Object.hasOwn(value, key)) {
    if ((part = value[key]) !== void 0) {
      if (_keepUnknown(part, depth + 1) === void 0) return (0, _internal.withinV1)(key);
      if (key === "__proto__") (0, _internal.defineOwnV1)(result, key, part);else result[key] = part;
    }
  }
  return result;
}
function _encodeIdNumber(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ id: number; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.id;
  if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchAtV1)("id", "number", field0);
  if (!(field0 > 0)) return (0, _internal.brokenV1)("exclusiveMinimum", "more than 0", field0), (0, _internal.withinV1)("id");
  var result = {
      id: field0
    },
    part;
  for (var key in value) if (key !== "id" && _Object.hasOwn(value, key)) {
    if ((part = value[key]) !== void 0) {
      if (_keepUnknown(part, depth + 1) === void 0) return (0, _internal.withinV1)(key);
      if (key === "__proto__") (0, _internal.defineOwnV1)(result, key, part);else result[key] = part;
    }
  }
  return result;
}
function _layoutNumber6() {
  return {
    convert: _decodeNumber5,
    text: "number",
    kinds: "number",
    unconstrained: _decodeNumber6,
    rules: [["exclusiveMinimum", "more than 0", value => value > 0]]
  };
}
function _decodeNumber5(value, depth) {
  var result = _decodeNumber6(value, depth);
  if (result === void 0) return;
  if (!(result > 0)) return (0, _internal.brokenV1)("exclusiveMinimum", "more than 0", value);
  return result;
}
function _decodeNumber6(value, depth) {
  if (typeof value === "number" && value - value === 0) return value;
  return (0, _internal.mismatchV1)("number", value);
}
var _schema2;
var _fitsFirstSplit;
function _validateUppercaseStringString(value, refused) {
  if (!(typeof value === "string" && _fitsFirstSplit(value, ["/", "Uppercase", "/", "string", ""]))) return (0, _internal.mismatchV1)("`/${Uppercase<string>}/${string}`", value), refused;
  return value;
}
function _encodeUppercaseStringStringOrThrow(value) {
  if (!(typeof value === "string" && _fitsFirstSplit(value, ["/", "Uppercase", "/", "string", ""]))) throw (0, _internal.mismatchV1)("`/${Uppercase<string>}/${string}`", value), (0, _internal.codecErrorV1)("Encode", "`/${Uppercase<string>}/${string}`");
  return value;
}
function _checkUppercaseStringString(value, depth) {
  return typeof value === "string" && _fitsFirstSplit(value, ["/", "Uppercase", "/", "string", ""]) || (0, _internal.mismatchV1)("`/${Uppercase<string>}/${string}`", value);
}
function _layoutUppercaseStringString() {
  return {
    convert: _decodeUppercaseStringString,
    text: "`/${Uppercase<string>}/${string}`",
    words: "text of the form `/${Uppercase<string>}/${string}`",
    kinds: "string",
    isTag: true
  };
}
function _decodeUppercaseStringString(value, depth) {
  if (typeof value === "string" && _fitsFirstSplit(value, ["/", "Uppercase", "/", "string", ""])) return value;
  return (0, _internal.mismatchV1)("`/${Uppercase<string>}/${string}`", value);
}
var _schema3;
var _encodeAwaited;
var _enterGroup;
var _extraPosition;
var _isRecord;
var _extraName;
function _explainUsersInvite(error, args) {
  return (0, _internal.withIssuesV1)(error, args, /*#__PURE__*/(0, _internal.typeTableV1)([["{ to: string; days?: number | undefined; }", "{ to: string; days?: number | undefined; }", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
    text: "{ to: string; days?: number | undefined; }",
    decode: _validateToStringDaysNumberUndefined,
    encode: _encodeToStringDaysNumberUndefinedOrThrow,
    check: _checkToStringDaysNumberUndefined,
    layout: _layoutToStringDaysNumberUndefined,
    schema: {}
  })]])[0], {
    names: ["form"],
    isFlattened: true
  });
}
function _callUsersInvite(self, args, context) {
  self = _enterGroup(self.users, "users.invite");
  if (typeof self.invite !== "function") throw (0, _internal.noSuchMethodV1)("users.invite");
  if (context === void 0 || context === null) throw _explainUsersInvite((0, _internal.missingContextV1)("users.invite"), args);
  if (args === void 0) args = {};
  if (_isArray(args)) {
    if (args.length < 1) throw _explainUsersInvite((0, _internal.tooFewArgsV1)("users.invite", 1, args.length, "form"), args);
    var arg0 = args[0];
    if ((arg0 = _decodeToStringDaysNumberUndefined(arg0, 0)) === void 0) throw _explainUsersInvite((0, _internal.badValueV1)("users.invite", "form"), args);
    var extra = _extraPosition("users.invite", args, 1);
    if (extra) throw _explainUsersInvite(extra, args);
  } else if (_isRecord(args)) {
    arg0 = args;
    if ((arg0 = _decodeToStringDaysNumberUndefined(arg0, 0)) === void 0) throw _explainUsersInvite((0, _internal.badNamedValueV1)("users.invite"), args);
  } else throw _explainUsersInvite((0, _internal.notArgumentsV1)("users.invite", args), args);
  return _encodeAwaited(self.invite(context, arg0), _resultOfUsersInvite, true);
}
function _explainUsersFind(error, args) {
  return (0, _internal.withIssuesV1)(error, args, /*#__PURE__*/(0, _internal.typeTableV1)([["the arguments of users.find", "the arguments of users.find", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
    text: "the arguments of users.find",
    decode: _validateTheArgumentsOfUsersFind2,
    encode: _encodeTheArgumentsOfUsersFindOrThrow2,
    check: _checkTheArgumentsOfUsersFind2,
    layout: _layoutTheArgumentsOfUsersFind2,
    schema: {}
  })]])[0], {
    names: ["id"]
  });
}
function _callUsersFind(self, args) {
  self = _enterGroup(self.users, "users.find");
  if (typeof self.find !== "function") throw (0, _internal.noSuchMethodV1)("users.find");
  if (args === void 0) args = [];
  if (_isArray(args)) {
    if (args.length < 1) return (0, _internal.tooFewArgsV1)("users.find", 1, args.length, "id");
    var arg0 = args[0];
  } else if (_isRecord(args)) {
    arg0 = args.id;
    if (arg0 === void 0) return (0, _internal.missingArgV1)("users.find", "id");
  } else return (0, _internal.notArgumentsV1)("users.find", args);
  if (!(typeof arg0 === "number" && arg0 - arg0 === 0)) return (0, _internal.mismatchV1)("number", arg0), (0, _internal.badValueV1)("users.find", "id");
  if (!(arg0 >= 1)) return (0, _internal.brokenV1)("minimum", "at least 1", arg0), (0, _internal.badValueV1)("users.find", "id");
  if (_isArray(args)) {
    var extra = _extraPosition("users.find", args, 1);
    if (extra) return extra;
  } else {
    var extra = _extraName("users.find", args, ["id"]);
    if (extra) return extra;
  }
  return function () {
    var value = self.find(arg0);
    if (typeof value !== "string") throw (0, _internal.mismatchV1)("string", value), (0, _internal.invalidValueV1)("users.find");
    return value;
  };
}
function _explainUsersFind2(error, args) {
  return (0, _internal.withIssuesV1)(error, args, /*#__PURE__*/(0, _internal.typeTableV1)([["the arguments of users.find", "the arguments of users.find", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
    text: "the arguments of users.find",
    decode: _validateTheArgumentsOfUsersFind3,
    encode: _encodeTheArgumentsOfUsersFindOrThrow3,
    check: _checkTheArgumentsOfUsersFind3,
    layout: _layoutTheArgumentsOfUsersFind3,
    schema: {}
  })]])[0], {
    names: ["name", "exact"]
  });
}
function _callUsersFind2(self, args) {
  self = _enterGroup(self.users, "users.find");
  if (typeof self.find !== "function") throw (0, _internal.noSuchMethodV1)("users.find");
  if (args === void 0) args = [];
  if (_isArray(args)) {
    if (args.length < 2) return (0, _internal.tooFewArgsV1)("users.find", 2, args.length, "name, exact");
    var arg0 = args[0];
    var arg1 = args[1];
  } else if (_isRecord(args)) {
    arg0 = args.name;
    if (arg0 === void 0) return (0, _internal.missingArgV1)("users.find", "name");
    arg1 = args.exact;
    if (arg1 === void 0) return (0, _internal.missingArgV1)("users.find", "exact");
  } else return (0, _internal.notArgumentsV1)("users.find", args);
  if (typeof arg0 !== "string") return (0, _internal.mismatchV1)("string", arg0), (0, _internal.badValueV1)("users.find", "name");
  if (typeof arg1 !== "boolean") return (0, _internal.mismatchV1)("boolean", arg1), (0, _internal.badValueV1)("users.find", "exact");
  if (_isArray(args)) {
    var extra = _extraPosition("users.find", args, 2);
    if (extra) return extra;
  } else {
    var extra = _extraName("users.find", args, ["name", "exact"]);
    if (extra) return extra;
  }
  return function () {
    var value = self.find(arg0, arg1);
    if (typeof value !== "string") throw (0, _internal.mismatchV1)("string", value), (0, _internal.invalidValueV1)("users.find");
    return value;
  };
}
function _validateToStringDaysNumberUndefined(value, refused) {
  if ((value = _decodeToStringDaysNumberUndefined(value, 0)) === void 0) return refused;
  return value;
}
function _encodeToStringDaysNumberUndefinedOrThrow(value) {
  if ((value = _encodeToStringDaysNumberUndefined(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "{ to: string; days?: number | undefined; }");
  return value;
}
function _checkToStringDaysNumberUndefined(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ to: string; days?: number | undefined; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var part;
  part = value.to;
  if (!(typeof part === "string" && _isEmail(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("to");
  part = value.days;
  if (!(part === void 0 || typeof part === "number" && part - part === 0 || (0, _internal.mismatchV1)("number | undefined", part))) return (0, _internal.withinV1)("days");
  for (var key in value) if (key !== "to" && key !== "days" && _Object.hasOwn(value, key)) {
    if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
  }
  return true;
}
function _layoutToStringDaysNumberUndefined() {
  return {
    convert: _decodeToStringDaysNumberUndefined,
    text: "{ to: string; days?: number | undefined; }",
    kinds: "object",
    fields: [["to", _layoutString14], ["days", _layoutNumberUndefined]],
    unknownKeys: "refuse"
  };
}
function _validateString(value, refused) {
  if (typeof value !== "string") return (0, _internal.mismatchV1)("string", value), refused;
  return value;
}
function _encodeStringOrThrow(value) {
  if (typeof value !== "string") throw (0, _internal.mismatchV1)("string", value), (0, _internal.codecErrorV1)("Encode", "string");
  return value;
}
function _checkString2(value, depth) {
  return typeof value === "string" || (0, _internal.mismatchV1)("string", value);
}
function _layoutString13() {
  return {
    convert: _decodeString14,
    text: "string",
    kinds: "string"
  };
}
function _validateTheArgumentsOfUsersFind(value, refused) {
  if ((value = _decodeTheArgumentsOfUsersFind(value, 0)) === void 0) return refused;
  return value;
}
function _encodeTheArgumentsOfUsersFindOrThrow(value) {
  if ((value = _encodeTheArgumentsOfUsersFind(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "the arguments of users.find");
  return value;
}
function _checkTheArgumentsOfUsersFind(value, depth) {
  if (!_isRecord(value)) return (0, _internal.mismatchV1)("the arguments of users.find", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var part;
  part = value.id;
  if (!(part === void 0 || typeof part === "number" && part - part === 0 && part >= 1 || (0, _internal.mismatchV1)("number", part))) return (0, _internal.withinV1)("id");
  part = value.name;
  if (!(part === void 0 || typeof part === "string" || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("name");
  part = value.exact;
  if (!(part === void 0 || typeof part === "boolean" || (0, _internal.mismatchV1)("boolean", part))) return (0, _internal.withinV1)("exact");
  for (var key in value) if (key !== "id" && key !== "name" && key !== "exact" && _Object.hasOwn(value, key)) {
    if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
  }
  return true;
}
function _layoutTheArgumentsOfUsersFind() {
  return {
    convert: _decodeTheArgumentsOfUsersFind,
    text: "the arguments of users.find",
    kinds: "object",
    fields: [["id", _layoutNumber7], ["name", _layoutString15], ["exact", _layoutBoolean]],
    unknownKeys: "refuse"
  };
}
function _dispatch(self, name, args, context, granted, lookUp) {
  switch (name) {
    case "users.invite":
      return granted >= 1 ? _callUsersInvite(self, args, context) : lookUp(self, name, args, context);
  }
  return lookUp(self, name, args, context);
}
function _resultOfUsersInvite(value) {
  if (typeof value !== "string") throw (0, _internal.mismatchV1)("string", value), (0, _internal.invalidValueV1)("users.invite");
  return value;
}
function _decodeToStringDaysNumberUndefined(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ to: string; days?: number | undefined; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.to;
  if (typeof field0 !== "string") return (0, _internal.mismatchAtV1)("to", "string", field0);
  if (!_isEmail(field0)) return (0, _internal.brokenV1)("format", "an email address", field0), (0, _internal.withinV1)("to");
  var result = {
      to: field0
    },
    part;
  part = value.days;
  if (part === void 0 || part === null) part = 7;
  if (!(typeof part === "number" && part - part === 0)) return (0, _internal.mismatchAtV1)("days", "number", part);
  if (part !== void 0) {
    result.days = part;
  }
  for (var key in value) if (key !== "to" && key !== "days" && _Object.hasOwn(value, key)) {
    if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
  }
  return result;
}
function _validateTheArgumentsOfUsersFind2(value, refused) {
  if ((value = _decodeTheArgumentsOfUsersFind2(value, 0)) === void 0) return refused;
  return value;
}
function _encodeTheArgumentsOfUsersFindOrThrow2(value) {
  if ((value = _encodeTheArgumentsOfUsersFind2(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "the arguments of users.find");
  return value;
}
function _checkTheArgumentsOfUsersFind2(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("the arguments of users.find", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var part;
  part = value.id;
  if (!(typeof part === "number" && part - part === 0 && part >= 1 || (0, _internal.mismatchV1)("number", part))) return (0, _internal.withinV1)("id");
  for (var key in value) if (key !== "id" && _Object.hasOwn(value, key)) {
    if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
  }
  return true;
}
function _layoutTheArgumentsOfUsersFind2() {
  return {
    convert: _decodeTheArgumentsOfUsersFind2,
    text: "the arguments of users.find",
    kinds: "object",
    fields: [["id", _layoutNumber8]],
    unknownKeys: "refuse"
  };
}
function _validateTheArgumentsOfUsersFind3(value, refused) {
  if ((value = _decodeTheArgumentsOfUsersFind3(value, 0)) === void 0) return refused;
  return value;
}
function _encodeTheArgumentsOfUsersFindOrThrow3(value) {
  if ((value = _encodeTheArgumentsOfUsersFind3(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "the arguments of users.find");
  return value;
}
function _checkTheArgumentsOfUsersFind3(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("the arguments of users.find", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var part;
  part = value.name;
  if (!(typeof part === "string" || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("name");
  part = value.exact;
  if (!(typeof part === "boolean" || (0, _internal.mismatchV1)("boolean", part))) return (0, _internal.withinV1)("exact");
  for (var key in value) if (key !== "name" && key !== "exact" && _Object.hasOwn(value, key)) {
    if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
  }
  return true;
}
function _layoutTheArgumentsOfUsersFind3() {
  return {
    convert: _decodeTheArgumentsOfUsersFind3,
    text: "the arguments of users.find",
    kinds: "object",
    fields: [["name", _layoutString13], ["exact", _layoutBoolean2]],
    unknownKeys: "refuse"
  };
}
function _encodeToStringDaysNumberUndefined(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ to: string; days?: number | undefined; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.to;
  if (typeof field0 !== "string") return (0, _internal.mismatchAtV1)("to", "string", field0);
  if (!_isEmail(field0)) return (0, _internal.brokenV1)("format", "an email address", field0), (0, _internal.withinV1)("to");
  var result = {
      to: field0
    },
    part;
  part = value.days;
  if (part === void 0) part = void 0;else {
    if (!(typeof part === "number" && part - part === 0)) return (0, _internal.mismatchAtV1)("days", "number", part);
  }
  if (part !== void 0) {
    result.days = part;
  }
  return result;
}
function _layoutString14() {
  return {
    convert: _decodeString15,
    text: "string",
    kinds: "string",
    unconstrained: _decodeString14,
    rules: [["format", "an email address", value => _isEmail(value)]]
  };
}
function _layoutNumberUndefined() {
  return {
    convert: _decodeNumber7,
    text: "number | undefined",
    kinds: "number",
    absent: "null",
    choices: [_layoutNumber9]
  };
}
function _decodeString14(value, depth) {
  if (typeof value === "string") return value;
  return (0, _internal.mismatchV1)("string", value);
}
function _decodeTheArgumentsOfUsersFind(value, depth) {
  if (!_isRecord(value)) return (0, _internal.mismatchV1)("the arguments of users.find", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var result = {},
    part;
  if ((part = value.id) !== void 0 && part !== null) {
    if (!(typeof part === "number" && part - part === 0)) return (0, _internal.mismatchAtV1)("id", "number", part);
    if (!(part >= 1)) return (0, _internal.brokenV1)("minimum", "at least 1", part), (0, _internal.withinV1)("id");
    result.id = part;
  }
  if ((part = value.name) !== void 0 && part !== null) {
    if (typeof part !== "string") return (0, _internal.mismatchAtV1)("name", "string", part);
    result.name = part;
  }
  if ((part = value.exact) !== void 0 && part !== null) {
    if (typeof part !== "boolean") return (0, _internal.mismatchAtV1)("exact", "boolean", part);
    result.exact = part;
  }
  for (var key in value) if (key !== "id" && key !== "name" && key !== "exact" && _Object.hasOwn(value, key)) {
    if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
  }
  return result;
}
function _encodeTheArgumentsOfUsersFind(value, depth) {
  if (!_isRecord(value)) return (0, _internal.mismatchV1)("the arguments of users.find", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var result = {},
    part;
  if ((part = value.id) !== void 0) {
    if (!(typeof part === "number" && part - part === 0)) return (0, _internal.mismatchAtV1)("id", "number", part);
    if (!(part >= 1)) return (0, _internal.brokenV1)("minimum", "at least 1", part), (0, _internal.withinV1)("id");
    result.id = part;
  }
  if ((part = value.name) !== void 0) {
    if (typeof part !== "string") return (0, _internal.mismatchAtV1)("name", "string", part);
    result.name = part;
  }
  if ((part = value.exact) !== void 0) {
    if (typeof part !== "boolean") return (0, _internal.mismatchAtV1)("exact", "boolean", part);
    result.exact = part;
  }
  return result;
}
function _layoutNumber7() {
  return {
    convert: _decodeNumber8,
    text: "number",
    kinds: "number",
    absent: "null",
    choices: [_layoutNumber8]
  };
}
function _layoutString15() {
  return {
    convert: _decodeString14,
    text: "string",
    kinds: "string",
    absent: "null",
    choices: [_layoutString13]
  };
}
function _layoutBoolean() {
  return {
    convert: _decodeBoolean,
    text: "boolean",
    kinds: "boolean",
    absent: "null",
    isTag: true
  };
}
function _decodeTheArgumentsOfUsersFind2(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("the arguments of users.find", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.id;
  if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchAtV1)("id", "number", field0);
  if (!(field0 >= 1)) return (0, _internal.brokenV1)("minimum", "at least 1", field0), (0, _internal.withinV1)("id");
  var result = {
      id: field0
    },
    part;
  for (var key in value) if (key !== "id" && _Object.hasOwn(value, key)) {
    if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
  }
  return result;
}
function _encodeTheArgumentsOfUsersFind2(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("the arguments of users.find", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.id;
  if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchAtV1)("id", "number", field0);
  if (!(field0 >= 1)) return (0, _internal.brokenV1)("minimum", "at least 1", field0), (0, _internal.withinV1)("id");
  return {
    id: field0
  };
}
function _layoutNumber8() {
  return {
    convert: _decodeNumber8,
    text: "number",
    kinds: "number",
    unconstrained: _decodeNumber7,
    rules: [["minimum", "at least 1", value => value >= 1]]
  };
}
function _decodeTheArgumentsOfUsersFind3(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("the arguments of users.find", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.name;
  if (typeof field0 !== "string") return (0, _internal.mismatchAtV1)("name", "string", field0);
  var field1 = value.exact;
  if (typeof field1 !== "boolean") return (0, _internal.mismatchAtV1)("exact", "boolean", field1);
  var result = {
      name: field0,
      exact: field1
    },
    part;
  for (var key in value) if (key !== "name" && key !== "exact" && _Object.hasOwn(value, key)) {
    if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
  }
  return result;
}
function _encodeTheArgumentsOfUsersFind3(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("the arguments of users.find", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.name;
  if (typeof field0 !== "string") return (0, _internal.mismatchAtV1)("name", "string", field0);
  var field1 = value.exact;
  if (typeof field1 !== "boolean") return (0, _internal.mismatchAtV1)("exact", "boolean", field1);
  return {
    name: field0,
    exact: field1
  };
}
function _layoutBoolean2() {
  return {
    convert: _decodeBoolean,
    text: "boolean",
    kinds: "boolean",
    isTag: true
  };
}
function _decodeString15(value, depth) {
  var result = _decodeString14(value, depth);
  if (result === void 0) return;
  if (!_isEmail(result)) return (0, _internal.brokenV1)("format", "an email address", value);
  return result;
}
function _decodeNumber7(value, depth) {
  if (typeof value === "number" && value - value === 0) return value;
  return (0, _internal.mismatchV1)("number", value);
}
function _layoutNumber9() {
  return {
    convert: _decodeNumber7,
    text: "number",
    kinds: "number"
  };
}
function _decodeNumber8(value, depth) {
  var result = _decodeNumber7(value, depth);
  if (result === void 0) return;
  if (!(result >= 1)) return (0, _internal.brokenV1)("minimum", "at least 1", value);
  return result;
}
function _decodeBoolean(value, depth) {
  if (typeof value === "boolean") return value;
  return (0, _internal.mismatchV1)("boolean", value);
}
var _calls;
var _anyJson;
function _decodeToStringDaysNumberUndefinedOrThrow(value) {
  if ((value = _decodeToStringDaysNumberUndefined2(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Decode", "{ to: string; days?: number | undefined; }");
  return value;
}
function _encodeToStringDaysNumberUndefinedOrThrow2(value) {
  if ((value = _encodeToStringDaysNumberUndefined2(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "{ to: string; days?: number | undefined; }");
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
function _decodeStringOrThrow(value) {
  if (typeof value !== "string") throw (0, _internal.mismatchV1)("string", value), (0, _internal.codecErrorV1)("Decode", "string");
  return value;
}
function _encodeStringOrThrow2(value) {
  if (typeof value !== "string") throw (0, _internal.mismatchV1)("string", value), (0, _internal.codecErrorV1)("Encode", "string");
  return value;
}
function _decodeNumberOrThrow(value) {
  if (!(typeof value === "number" && value - value === 0)) throw (0, _internal.mismatchV1)("number", value), (0, _internal.codecErrorV1)("Decode", "number");
  return value;
}
function _encodeNumberOrThrow(value) {
  if (!(typeof value === "number" && value - value === 0)) throw (0, _internal.mismatchV1)("number", value), (0, _internal.codecErrorV1)("Encode", "number");
  return value;
}
function _decodeBooleanOrThrow(value) {
  if (typeof value !== "boolean") throw (0, _internal.mismatchV1)("boolean", value), (0, _internal.codecErrorV1)("Decode", "boolean");
  return value;
}
function _encodeBooleanOrThrow(value) {
  if (typeof value !== "boolean") throw (0, _internal.mismatchV1)("boolean", value), (0, _internal.codecErrorV1)("Encode", "boolean");
  return value;
}
function _decodeNumberStringOrThrow(value) {
  if (!(typeof value === "number" && value - value === 0 || typeof value === "string")) throw (0, _internal.mismatchV1)("number | string", value), (0, _internal.codecErrorV1)("Decode", "number | string");
  return value;
}
function _encodeNumberStringOrThrow(value) {
  if (!(typeof value === "number" && value - value === 0 || typeof value === "string")) throw (0, _internal.mismatchV1)("number | string", value), (0, _internal.codecErrorV1)("Encode", "number | string");
  return value;
}
function _decodeToStringDaysNumberUndefined2(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ to: string; days?: number | undefined; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.to;
  if (typeof field0 !== "string") return (0, _internal.mismatchAtV1)("to", "string", field0);
  var result = {
      to: field0
    },
    part;
  if ((part = value.days) !== void 0 && part !== null) {
    if (!(typeof part === "number" && part - part === 0)) return (0, _internal.mismatchAtV1)("days", "number", part);
    result.days = part;
  }
  return result;
}
function _encodeToStringDaysNumberUndefined2(value, depth) {
  if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ to: string; days?: number | undefined; }", value);
  if (depth >= 512) return (0, _internal.tooDeepV1)(value);
  var field0 = value.to;
  if (typeof field0 !== "string") return (0, _internal.mismatchAtV1)("to", "string", field0);
  var result = {
      to: field0
    },
    part;
  if ((part = value.days) !== void 0) {
    if (!(typeof part === "number" && part - part === 0)) return (0, _internal.mismatchAtV1)("days", "number", part);
    result.days = part;
  }
  return result;
}
var _argumentsAsJson;
var _cloneDate;
var _clonePart;
var _isPlainObject;
var _Set;
var _Map;
var _isPlainArray;
function _copyTree(value, depth) {
  if (typeof value !== "object" || value === null) return value;
  if (!(value.constructor === _Object || _isPlainObject(value))) return _clonePart(value);
  if (depth >= 1000) (0, _internal.declaredTooDeepV1)();
  var result = {
    name: value.name,
    at: _cloneDate(value.at, depth + 1),
    tags: _copySet(value.tags, depth + 1),
    sizes: _copyMap(value.sizes, depth + 1),
    notes: _copyRecord(value.notes, depth + 1),
    other: _clonePart(value.other, depth + 1),
    children: _copyArray(value.children, depth + 1)
  };
  return result;
}
function _copySet(value, depth) {
  if (typeof value !== "object" || value === null) return value;
  if (!(value.constructor === _Set)) return _clonePart(value);
  if (depth >= 1000) (0, _internal.declaredTooDeepV1)();
  var result = new _Set();
  value.forEach(part => {
    result.add(part);
  });
  return result;
}
function _copyMap(value, depth) {
  if (typeof value !== "object" || value === null) return value;
  if (!(value.constructor === _Map)) return _clonePart(value);
  if (depth >= 1000) (0, _internal.declaredTooDeepV1)();
  var result = new _Map();
  value.forEach((part, key) => {
    result.set(key, _copyArray2(part, depth + 1));
  });
  return result;
}
function _copyRecord(value, depth) {
  if (typeof value !== "object" || value === null) return value;
  if (!(value.constructor === _Object || _isPlainObject(value))) return _clonePart(value);
  if (depth >= 1000) (0, _internal.declaredTooDeepV1)();
  var result = {};
  for (var keys = _Object.keys(value), index = 0; index < keys.length; index++) {
    var key = keys[index];
    if (false) continue;
    var part = _copyObject(value[key], depth + 1);
    if (key === "__proto__") (0, _internal.defineOwnV1)(result, key, part);else result[key] = part;
  }
  return result;
}
function _copyArray(value, depth) {
  if (typeof value !== "object" || value === null) return value;
  if (!(value.constructor === _Array || _isPlainArray(value))) return _clonePart(value);
  if (depth >= 1000) (0, _internal.declaredTooDeepV1)();
  var result = value.slice(),
    part;
  for (var index = 0; index < result.length; index++) {
    if ((part = result[index]) !== void 0) result[index] = _copyTree(part, depth + 1);
  }
  return result;
}
function _copyArray2(value, depth) {
  if (typeof value !== "object" || value === null) return value;
  if (!(value.constructor === _Array || _isPlainArray(value))) return _clonePart(value);
  if (depth >= 1000) (0, _internal.declaredTooDeepV1)();
  var result = value.slice(),
    part;
  return result;
}
function _copyObject(value, depth) {
  if (typeof value !== "object" || value === null) return value;
  if (!(value.constructor === _Object || _isPlainObject(value))) return _clonePart(value);
  if (depth >= 1000) (0, _internal.declaredTooDeepV1)();
  var result = {
    text: value.text
  };
  return result;
}
/** @format email */

class Money {
  constructor(cents) {
    this.cents = cents;
  }
  toJSON() {
    return this.cents;
  }
  static fromJSON(cents) {
    return new Money(cents);
  }
}
const locale = {
  encode: String,
  decode: tag => new Intl.Locale(tag)
};
const faults = (issues = []) => issues.map(({
  path,
  rule
}) => `${path.join('.')} ${rule}`);
function schemas() {
  const orders = _bindCodecs() || (_codecs => {
    function _validateOrder(value, refused) {
      if ((value = _decodeOrder(value, 0)) === void 0) return refused;
      return value;
    }
    function _encodeOrderOrThrow(value) {
      if ((value = _encodeOrder(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "Order");
      return value;
    }
    function _checkOrder(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("Order", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var part;
      part = value.to;
      if (!_checkString(part, depth + 1)) return (0, _internal.withinV1)("to");
      part = value.count;
      if (!(typeof part === "number" && part - part === 0 && ((part | 0) === part || part % 1 === 0) && part >= 1 || (0, _internal.mismatchV1)("number", part))) return (0, _internal.withinV1)("count");
      part = value.rate;
      if (!(typeof part === "number" && part - part === 0 && _isMultipleOf(part, 0.01, 100) || (0, _internal.mismatchV1)("number", part))) return (0, _internal.withinV1)("rate");
      part = value.code;
      if (!(typeof part === "string" && (part.length <= 3 || part.length <= 6 && _codePoints(part) <= 3) && _pattern.test(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("code");
      part = value.at;
      if (!(_isValidDate(part) || (0, _internal.mismatchV1)("Date", part))) return (0, _internal.withinV1)("at");
      part = value.price;
      if (!(_isCustom(_classCodec(_classMoney()), part) || (0, _internal.mismatchV1)("Money", part))) return (0, _internal.withinV1)("price");
      part = value.locale;
      if (!(_isCustom(_codecs[0], part) || (0, _internal.mismatchV1)("Locale", part))) return (0, _internal.withinV1)("locale");
      part = value.bytes;
      if (!(_isBuffer(part) || (0, _internal.mismatchV1)("Buffer<ArrayBufferLike>", part))) return (0, _internal.withinV1)("bytes");
      part = value.samples;
      if (!(_tagOf(part) === "Float64Array" || (0, _internal.mismatchV1)("Float64Array<ArrayBufferLike>", part))) return (0, _internal.withinV1)("samples");
      part = value.extra;
      if (!(part === void 0 || _onlyJson(part, depth + 1) !== void 0 || (0, _internal.mismatchV1)("unknown", part))) return (0, _internal.withinV1)("extra");
      part = value.size;
      if (!_checkWidthNumberRadiusNumber(part, depth + 1)) return (0, _internal.withinV1)("size");
      part = value.line;
      if (!_checkKindItemIdBigintKindNoteTextString(part, depth + 1)) return (0, _internal.withinV1)("line");
      for (var key in value) if (key !== "to" && key !== "count" && key !== "rate" && key !== "code" && key !== "at" && key !== "price" && key !== "locale" && key !== "bytes" && key !== "samples" && key !== "extra" && key !== "size" && key !== "line" && _Object.hasOwn(value, key)) {
        if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
      }
      return true;
    }
    function _layoutOrder() {
      return {
        convert: _decodeOrder,
        text: "Order",
        kinds: "object",
        fields: [["to", _layoutString], ["count", _layoutNumber], ["rate", _layoutNumber2], ["code", _layoutString2], ["at", _layoutDate], ["price", _layoutMoney], ["locale", _layoutLocale], ["bytes", _layoutBufferArrayBufferLike], ["samples", _layoutFloat64ArrayArrayBufferLike], ["extra", _layoutUnknown], ["size", _layoutWidthNumberRadiusNumber], ["line", _layoutKindItemIdBigintKindNoteTextString]],
        unknownKeys: "refuse"
      };
    }
    function _decodeOrder(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("Order", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.to;
      if ((field0 = _decodeString(field0, depth + 1)) === void 0) return (0, _internal.withinV1)("to");
      var field1 = value.count;
      if (!(typeof field1 === "number" && field1 - field1 === 0)) return (0, _internal.mismatchAtV1)("count", "number", field1);
      if (!((field1 | 0) === field1 || field1 % 1 === 0)) return (0, _internal.brokenV1)("integer", "a whole number", field1), (0, _internal.withinV1)("count");
      if (!(field1 >= 1)) return (0, _internal.brokenV1)("minimum", "at least 1", field1), (0, _internal.withinV1)("count");
      var field2 = value.rate;
      if (!(typeof field2 === "number" && field2 - field2 === 0)) return (0, _internal.mismatchAtV1)("rate", "number", field2);
      if (!_isMultipleOf(field2, 0.01, 100)) return (0, _internal.brokenV1)("multipleOf", "a multiple of 0.01", field2), (0, _internal.withinV1)("rate");
      var field3 = value.code;
      if (typeof field3 !== "string") return (0, _internal.mismatchAtV1)("code", "string", field3);
      if (!(field3.length <= 3 || field3.length <= 6 && _codePoints(field3) <= 3)) return (0, _internal.brokenV1)("maxLength", "at most 3 characters long", field3), (0, _internal.withinV1)("code");
      if (!_pattern.test(field3)) return (0, _internal.brokenV1)("pattern", "text that matches ^[a-z]+$", field3), (0, _internal.withinV1)("code");
      var field4 = value.price;
      if ((field4 = _decodeMoney(field4, depth + 1)) === void 0) return (0, _internal.withinV1)("price");
      var field5 = value.locale;
      if ((field5 = _decodeLocale(field5, depth + 1)) === void 0) return (0, _internal.withinV1)("locale");
      var field6 = value.bytes;
      if ((field6 = _decodeBuffer(field6, depth + 1)) === void 0) return (0, _internal.withinV1)("bytes");
      var field7 = value.samples;
      if ((field7 = _decodeFloat64Array(field7, depth + 1)) === void 0) return (0, _internal.withinV1)("samples");
      var field8 = value.size;
      if ((field8 = _decodeWidthNumberRadiusNumber(field8, depth + 1)) === void 0) return (0, _internal.withinV1)("size");
      var field9 = value.line;
      if ((field9 = _decodeKindItemIdBigintKindNoteTextString(field9, depth + 1)) === void 0) return (0, _internal.withinV1)("line");
      var result = {
          to: field0,
          count: field1,
          rate: field2,
          code: field3,
          price: field4,
          locale: field5,
          bytes: field6,
          samples: field7,
          size: field8,
          line: field9
        },
        part;
      part = value.at;
      if (part === void 0 || part === null) part = "2026-01-02T00:00:00.000Z";
      if ((part = _decodeDate(part, depth + 1)) === void 0) return (0, _internal.withinV1)("at");
      result.at = part;
      part = value.extra;
      if (part === void 0) part = void 0;else {
        if ((part = _onlyJson(part, depth + 1)) === void 0) return (0, _internal.withinV1)("extra");
      }
      result.extra = part;
      for (var key in value) if (key !== "to" && key !== "count" && key !== "rate" && key !== "code" && key !== "at" && key !== "price" && key !== "locale" && key !== "bytes" && key !== "samples" && key !== "extra" && key !== "size" && key !== "line" && _Object.hasOwn(value, key)) {
        if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
      }
      return result;
    }
    function _encodeOrder(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("Order", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.to;
      if ((field0 = _encodeString(field0, depth + 1)) === void 0) return (0, _internal.withinV1)("to");
      var field1 = value.count;
      if (!(typeof field1 === "number" && field1 - field1 === 0)) return (0, _internal.mismatchAtV1)("count", "number", field1);
      if (!((field1 | 0) === field1 || field1 % 1 === 0)) return (0, _internal.brokenV1)("integer", "a whole number", field1), (0, _internal.withinV1)("count");
      if (!(field1 >= 1)) return (0, _internal.brokenV1)("minimum", "at least 1", field1), (0, _internal.withinV1)("count");
      var field2 = value.rate;
      if (!(typeof field2 === "number" && field2 - field2 === 0)) return (0, _internal.mismatchAtV1)("rate", "number", field2);
      if (!_isMultipleOf(field2, 0.01, 100)) return (0, _internal.brokenV1)("multipleOf", "a multiple of 0.01", field2), (0, _internal.withinV1)("rate");
      var field3 = value.code;
      if (typeof field3 !== "string") return (0, _internal.mismatchAtV1)("code", "string", field3);
      if (!(field3.length <= 3 || field3.length <= 6 && _codePoints(field3) <= 3)) return (0, _internal.brokenV1)("maxLength", "at most 3 characters long", field3), (0, _internal.withinV1)("code");
      if (!_pattern.test(field3)) return (0, _internal.brokenV1)("pattern", "text that matches ^[a-z]+$", field3), (0, _internal.withinV1)("code");
      var field4 = value.price;
      if ((field4 = _encodeMoney(field4, depth + 1)) === void 0) return (0, _internal.withinV1)("price");
      var field5 = value.locale;
      if ((field5 = _encodeLocale(field5, depth + 1)) === void 0) return (0, _internal.withinV1)("locale");
      var field6 = value.bytes;
      if ((field6 = _encodeBuffer(field6, depth + 1)) === void 0) return (0, _internal.withinV1)("bytes");
      var field7 = value.samples;
      if ((field7 = _encodeFloat64Array(field7, depth + 1)) === void 0) return (0, _internal.withinV1)("samples");
      var field8 = value.size;
      if ((field8 = _encodeWidthNumberRadiusNumber(field8, depth + 1)) === void 0) return (0, _internal.withinV1)("size");
      var field9 = value.line;
      if ((field9 = _encodeKindItemIdBigintKindNoteTextString(field9, depth + 1)) === void 0) return (0, _internal.withinV1)("line");
      var result = {
          to: field0,
          count: field1,
          rate: field2,
          code: field3,
          price: field4,
          locale: field5,
          bytes: field6,
          samples: field7,
          size: field8,
          line: field9
        },
        part;
      part = value.at;
      if ((part = _encodeDate(part, depth + 1)) === void 0) return (0, _internal.withinV1)("at");
      result.at = part;
      part = value.extra;
      if (part === void 0) part = void 0;else {
        if ((part = _onlyJson(part, depth + 1)) === void 0) return (0, _internal.withinV1)("extra");
      }
      if (part !== void 0) {
        result.extra = part;
      }
      return result;
    }
    function _checkString(value, depth) {
      if (!_isArray(value)) return (0, _internal.mismatchV1)("string[]", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      if (!(value.length >= 1)) return (0, _internal.mismatchV1)("string[]", value);
      if (!_areUnique(value)) return (0, _internal.mismatchV1)("string[]", value);
      var part;
      for (var index = 0; index < value.length - 0; index++) {
        part = value[index];
        if (!(typeof part === "string" && _isEmail(part) || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)(index);
      }
      return true;
    }
    function _classMoney() {
      return Money;
    }
    function _checkWidthNumberRadiusNumber(value, depth) {
      if (typeof value === "object" && value !== null && !_isArray(value)) {
        return _anyMember(_layoutAmongWidthNumberRadiusNumber, value, depth);
      }
      return (0, _internal.mismatchV1)("{ width: number; } | { radius: number; }", value);
    }
    function _checkKindItemIdBigintKindNoteTextString(value, depth) {
      if (typeof value === "object" && value !== null && !_isArray(value)) {
        switch (value.kind) {
          case "item":
            return _checkKindItemIdBigint(value, depth);
          case "note":
            return _checkKindNoteTextString(value, depth);
        }
        return (0, _internal.mismatchV1)("\"item\" | \"note\"", value.kind), (0, _internal.withinV1)("kind");
      }
      return (0, _internal.mismatchV1)("{ kind: \"item\"; id: bigint; } | { kind: \"note\"; text: string; }", value);
    }
    function _layoutString() {
      return {
        convert: _decodeString,
        text: "string[]",
        kinds: "array",
        list: [[], _layoutString3, [], 0],
        unconstrained: _copyString,
        rules: [["minItems", "a list of at least 1 item", value => value.length >= 1], ["uniqueItems", "a list with no item repeated", value => _areUnique(value)]]
      };
    }
    function _layoutNumber() {
      return {
        convert: _decodeNumber,
        text: "number",
        kinds: "number",
        unconstrained: _decodeNumber2,
        rules: [["integer", "a whole number", value => (value | 0) === value || value % 1 === 0], ["minimum", "at least 1", value => value >= 1]]
      };
    }
    function _layoutNumber2() {
      return {
        convert: _decodeNumber3,
        text: "number",
        kinds: "number",
        unconstrained: _decodeNumber2,
        rules: [["multipleOf", "a multiple of 0.01", value => _isMultipleOf(value, 0.01, 100)]]
      };
    }
    function _layoutString2() {
      return {
        convert: _decodeString2,
        text: "string",
        kinds: "string",
        unconstrained: _decodeString3,
        rules: [["maxLength", "at most 3 characters long", value => value.length <= 3 || value.length <= 6 && _codePoints(value) <= 3], ["pattern", "text that matches ^[a-z]+$", value => _pattern.test(value)]]
      };
    }
    function _layoutDate() {
      return {
        convert: _decodeDate,
        text: "Date",
        words: "a date, such as 2024-01-15 or 2024-01-15T09:00:00Z",
        kinds: "string",
        absent: "null",
        choices: [_layoutDate2]
      };
    }
    function _layoutMoney() {
      return {
        convert: _decodeMoney,
        text: "Money",
        kinds: "number",
        choices: [_layoutNumber3],
        isCustom: true
      };
    }
    function _layoutLocale() {
      return {
        convert: _decodeLocale,
        text: "Locale",
        kinds: "string",
        choices: [_layoutString4],
        isCustom: true
      };
    }
    function _layoutBufferArrayBufferLike() {
      return {
        convert: _decodeBuffer,
        text: "Buffer<ArrayBufferLike>",
        words: "binary data in base64",
        kinds: "string"
      };
    }
    function _layoutFloat64ArrayArrayBufferLike() {
      return {
        convert: _decodeFloat64Array,
        text: "Float64Array<ArrayBufferLike>",
        words: "binary data in base64",
        kinds: "string"
      };
    }
    function _layoutUnknown() {
      return {
        convert: _onlyJson,
        text: "unknown",
        words: "JSON",
        kinds: "string number boolean null array object",
        absent: "undefined",
        isAny: true
      };
    }
    function _layoutWidthNumberRadiusNumber() {
      return {
        convert: _decodeWidthNumberRadiusNumber,
        text: "{ width: number; } | { radius: number; }",
        kinds: "object",
        choices: [_layoutWidthNumber, _layoutRadiusNumber]
      };
    }
    function _layoutKindItemIdBigintKindNoteTextString() {
      return {
        convert: _decodeKindItemIdBigintKindNoteTextString,
        text: "{ kind: \"item\"; id: bigint; } | { kind: \"note\"; text: string; }",
        kinds: "object",
        choices: [_layoutKindItemIdBigint, _layoutKindNoteTextString]
      };
    }
    function _decodeString(value, depth) {
      var result = _copyString(value, depth);
      if (result === void 0) return;
      if (!(result.length >= 1)) return (0, _internal.brokenV1)("minItems", "a list of at least 1 item", value);
      if (!_areUnique(result)) return (0, _internal.brokenV1)("uniqueItems", "a list with no item repeated", value);
      return result;
    }
    function _decodeMoney(value, depth) {
      return _decodeCustom(_classCodec(_classMoney()), "Money", _decodeNumber4, value, depth);
    }
    function _decodeLocale(value, depth) {
      return _decodeCustom(_codecs[0], "Locale", _decodeString4, value, depth);
    }
    function _decodeBuffer(value) {
      return _decodeBinary("Buffer", value);
    }
    function _decodeFloat64Array(value) {
      return _decodeBinary("Float64Array", value);
    }
    function _decodeWidthNumberRadiusNumber(value, depth) {
      if (typeof value === "object" && value !== null && !_isArray(value)) {
        return _chooseMember(_layoutAmongWidthNumberRadiusNumber2, value, depth);
      }
      return (0, _internal.mismatchV1)("{ width: number; } | { radius: number; }", value);
    }
    function _decodeKindItemIdBigintKindNoteTextString(value, depth) {
      if (typeof value === "object" && value !== null && !_isArray(value)) {
        switch (value.kind) {
          case "item":
            return _decodeKindItemIdBigint(value, depth);
          case "note":
            return _decodeKindNoteTextString(value, depth);
        }
        return (0, _internal.mismatchV1)("\"item\" | \"note\"", value.kind), (0, _internal.withinV1)("kind");
      }
      return (0, _internal.mismatchV1)("{ kind: \"item\"; id: bigint; } | { kind: \"note\"; text: string; }", value);
    }
    function _encodeString(value, depth) {
      var result = _copyString(value, depth);
      if (result === void 0) return;
      if (!(value.length >= 1)) return (0, _internal.brokenV1)("minItems", "a list of at least 1 item", value);
      if (!_areUnique(value)) return (0, _internal.brokenV1)("uniqueItems", "a list with no item repeated", value);
      return result;
    }
    function _encodeMoney(value, depth) {
      return _encodeCustom(_classCodec(_classMoney()), "Money", _encodeNumber, value, depth);
    }
    function _encodeLocale(value, depth) {
      return _encodeCustom(_codecs[0], "Locale", _encodeString2, value, depth);
    }
    function _encodeBuffer(value) {
      return _encodeBinary("Buffer", value);
    }
    function _encodeFloat64Array(value) {
      return _encodeBinary("Float64Array", value);
    }
    function _encodeWidthNumberRadiusNumber(value, depth) {
      if (typeof value === "object" && value !== null && !_isArray(value)) {
        return _bestMember(_encodeWidthNumberRadiusNumber, [_encodeWidthNumber, _encodeRadiusNumber], "{ width: number; } | { radius: number; }", value, depth);
      }
      return (0, _internal.mismatchV1)("{ width: number; } | { radius: number; }", value);
    }
    function _encodeKindItemIdBigintKindNoteTextString(value, depth) {
      if (typeof value === "object" && value !== null && !_isArray(value)) {
        switch (value.kind) {
          case "item":
            return _encodeKindItemIdBigint(value, depth);
          case "note":
            return _encodeKindNoteTextString(value, depth);
        }
        return (0, _internal.mismatchV1)("\"item\" | \"note\"", value.kind), (0, _internal.withinV1)("kind");
      }
      return (0, _internal.mismatchV1)("{ kind: \"item\"; id: bigint; } | { kind: \"note\"; text: string; }", value);
    }
    function _layoutAmongWidthNumberRadiusNumber() {
      return {
        convert: _checkWidthNumberRadiusNumber,
        text: "{ width: number; } | { radius: number; }",
        choices: [_layoutWidthNumber2, _layoutRadiusNumber2]
      };
    }
    function _checkKindItemIdBigint(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ kind: \"item\"; id: bigint; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var part;
      part = value.kind;
      if (!(part === "item" || (0, _internal.mismatchV1)("\"item\"", part))) return (0, _internal.withinV1)("kind");
      part = value.id;
      if (!(typeof part === "bigint" || (0, _internal.mismatchV1)("bigint", part))) return (0, _internal.withinV1)("id");
      for (var key in value) if (key !== "kind" && key !== "id" && _Object.hasOwn(value, key)) {
        if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
      }
      return true;
    }
    function _checkKindNoteTextString(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ kind: \"note\"; text: string; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var part;
      part = value.kind;
      if (!(part === "note" || (0, _internal.mismatchV1)("\"note\"", part))) return (0, _internal.withinV1)("kind");
      part = value.text;
      if (!(typeof part === "string" || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("text");
      for (var key in value) if (key !== "kind" && key !== "text" && _Object.hasOwn(value, key)) {
        if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
      }
      return true;
    }
    function _layoutString3() {
      return {
        convert: _decodeString5,
        text: "string",
        kinds: "string",
        unconstrained: _decodeString3,
        rules: [["format", "an email address", value => _isEmail(value)]]
      };
    }
    function _copyString(value, depth) {
      if (!_isArray(value)) return (0, _internal.mismatchV1)("string[]", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var length = value.length,
        result = new _Array(length),
        part;
      for (var index = 0; index < length; index++) {
        part = value[index];
        if (typeof part !== "string") return (0, _internal.mismatchAtV1)(index, "string", part);
        if (!_isEmail(part)) return (0, _internal.brokenV1)("format", "an email address", part), (0, _internal.withinV1)(index);
        result[index] = part;
      }
      return result;
    }
    function _decodeNumber(value, depth) {
      var result = _decodeNumber2(value, depth);
      if (result === void 0) return;
      if (!((result | 0) === result || result % 1 === 0)) return (0, _internal.brokenV1)("integer", "a whole number", value);
      if (!(result >= 1)) return (0, _internal.brokenV1)("minimum", "at least 1", value);
      return result;
    }
    function _decodeNumber2(value, depth) {
      if (typeof value === "number" && value - value === 0) return value;
      return (0, _internal.mismatchV1)("number", value);
    }
    function _decodeNumber3(value, depth) {
      var result = _decodeNumber2(value, depth);
      if (result === void 0) return;
      if (!_isMultipleOf(result, 0.01, 100)) return (0, _internal.brokenV1)("multipleOf", "a multiple of 0.01", value);
      return result;
    }
    function _decodeString2(value, depth) {
      var result = _decodeString3(value, depth);
      if (result === void 0) return;
      if (!(result.length <= 3 || result.length <= 6 && _codePoints(result) <= 3)) return (0, _internal.brokenV1)("maxLength", "at most 3 characters long", value);
      if (!_pattern.test(result)) return (0, _internal.brokenV1)("pattern", "text that matches ^[a-z]+$", value);
      return result;
    }
    function _decodeString3(value, depth) {
      if (typeof value === "string") return value;
      return (0, _internal.mismatchV1)("string", value);
    }
    function _layoutDate2() {
      return {
        convert: _decodeDate,
        text: "Date",
        words: "a date, such as 2024-01-15 or 2024-01-15T09:00:00Z",
        kinds: "string"
      };
    }
    function _layoutNumber3() {
      return {
        convert: _decodeNumber4,
        text: "number",
        kinds: "number"
      };
    }
    function _layoutString4() {
      return {
        convert: _decodeString4,
        text: "string",
        kinds: "string"
      };
    }
    function _layoutWidthNumber() {
      return {
        convert: _decodeWidthNumber,
        text: "{ width: number; }",
        kinds: "object",
        fields: [["width", _layoutNumber4]],
        unknownKeys: "refuse"
      };
    }
    function _layoutRadiusNumber() {
      return {
        convert: _decodeRadiusNumber,
        text: "{ radius: number; }",
        kinds: "object",
        fields: [["radius", _layoutNumber4]],
        unknownKeys: "refuse"
      };
    }
    function _layoutKindItemIdBigint() {
      return {
        convert: _decodeKindItemIdBigint,
        text: "{ kind: \"item\"; id: bigint; }",
        kinds: "object",
        fields: [["kind", _layoutItem], ["id", _layoutBigint]],
        unknownKeys: "refuse"
      };
    }
    function _layoutKindNoteTextString() {
      return {
        convert: _decodeKindNoteTextString,
        text: "{ kind: \"note\"; text: string; }",
        kinds: "object",
        fields: [["kind", _layoutNote], ["text", _layoutString5]],
        unknownKeys: "refuse"
      };
    }
    function _decodeNumber4(value, depth) {
      if (typeof value === "number" && value - value === 0) return value;
      return (0, _internal.mismatchV1)("number", value);
    }
    function _decodeString4(value, depth) {
      if (typeof value === "string") return value;
      return (0, _internal.mismatchV1)("string", value);
    }
    function _layoutAmongWidthNumberRadiusNumber2() {
      return {
        convert: _decodeWidthNumberRadiusNumber,
        text: "{ width: number; } | { radius: number; }",
        choices: [_layoutWidthNumber, _layoutRadiusNumber]
      };
    }
    function _decodeKindItemIdBigint(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ kind: \"item\"; id: bigint; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.kind;
      if (field0 !== "item") return (0, _internal.mismatchAtV1)("kind", "\"item\"", field0);
      var field1 = value.id;
      if ((field1 = _decodeBigInt(field1, depth + 1)) === void 0) return (0, _internal.withinV1)("id");
      var result = {
          kind: field0,
          id: field1
        },
        part;
      for (var key in value) if (key !== "kind" && key !== "id" && _Object.hasOwn(value, key)) {
        if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
      }
      return result;
    }
    function _decodeKindNoteTextString(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ kind: \"note\"; text: string; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.kind;
      if (field0 !== "note") return (0, _internal.mismatchAtV1)("kind", "\"note\"", field0);
      var field1 = value.text;
      if (typeof field1 !== "string") return (0, _internal.mismatchAtV1)("text", "string", field1);
      var result = {
          kind: field0,
          text: field1
        },
        part;
      for (var key in value) if (key !== "kind" && key !== "text" && _Object.hasOwn(value, key)) {
        if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
      }
      return result;
    }
    function _encodeNumber(value, depth) {
      if (typeof value === "number" && value - value === 0) return value;
      return (0, _internal.mismatchV1)("number", value);
    }
    function _encodeString2(value, depth) {
      if (typeof value === "string") return value;
      return (0, _internal.mismatchV1)("string", value);
    }
    function _encodeWidthNumber(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ width: number; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.width;
      if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchAtV1)("width", "number", field0);
      return {
        width: field0
      };
    }
    function _encodeRadiusNumber(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ radius: number; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.radius;
      if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchAtV1)("radius", "number", field0);
      return {
        radius: field0
      };
    }
    function _encodeKindItemIdBigint(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ kind: \"item\"; id: bigint; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.kind;
      if (field0 !== "item") return (0, _internal.mismatchAtV1)("kind", "\"item\"", field0);
      var field1 = value.id;
      if ((field1 = _encodeBigInt(field1, depth + 1)) === void 0) return (0, _internal.withinV1)("id");
      return {
        kind: field0,
        id: field1
      };
    }
    function _encodeKindNoteTextString(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ kind: \"note\"; text: string; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.kind;
      if (field0 !== "note") return (0, _internal.mismatchAtV1)("kind", "\"note\"", field0);
      var field1 = value.text;
      if (typeof field1 !== "string") return (0, _internal.mismatchAtV1)("text", "string", field1);
      return {
        kind: field0,
        text: field1
      };
    }
    function _layoutWidthNumber2() {
      return {
        convert: _checkWidthNumber,
        text: "{ width: number; }",
        kinds: "object",
        fields: [["width", _layoutNumber5]],
        unknownKeys: "refuse"
      };
    }
    function _layoutRadiusNumber2() {
      return {
        convert: _checkRadiusNumber,
        text: "{ radius: number; }",
        kinds: "object",
        fields: [["radius", _layoutNumber5]],
        unknownKeys: "refuse"
      };
    }
    function _decodeString5(value, depth) {
      var result = _decodeString3(value, depth);
      if (result === void 0) return;
      if (!_isEmail(result)) return (0, _internal.brokenV1)("format", "an email address", value);
      return result;
    }
    function _decodeWidthNumber(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ width: number; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.width;
      if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchAtV1)("width", "number", field0);
      var result = {
          width: field0
        },
        part;
      for (var key in value) if (key !== "width" && _Object.hasOwn(value, key)) {
        if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
      }
      return result;
    }
    function _layoutNumber4() {
      return {
        convert: _decodeNumber2,
        text: "number",
        kinds: "number"
      };
    }
    function _decodeRadiusNumber(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ radius: number; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.radius;
      if (!(typeof field0 === "number" && field0 - field0 === 0)) return (0, _internal.mismatchAtV1)("radius", "number", field0);
      var result = {
          radius: field0
        },
        part;
      for (var key in value) if (key !== "radius" && _Object.hasOwn(value, key)) {
        if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
      }
      return result;
    }
    function _layoutItem() {
      return {
        convert: _decodeItem,
        text: "\"item\"",
        words: "\"item\"",
        kinds: "string",
        isTag: true
      };
    }
    function _layoutBigint() {
      return {
        convert: _decodeBigInt,
        text: "bigint",
        words: "a whole number, written as text",
        kinds: "string number"
      };
    }
    function _layoutNote() {
      return {
        convert: _decodeNote,
        text: "\"note\"",
        words: "\"note\"",
        kinds: "string",
        isTag: true
      };
    }
    function _layoutString5() {
      return {
        convert: _decodeString3,
        text: "string",
        kinds: "string"
      };
    }
    function _checkWidthNumber(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ width: number; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var part;
      part = value.width;
      if (!(typeof part === "number" && part - part === 0 || (0, _internal.mismatchV1)("number", part))) return (0, _internal.withinV1)("width");
      for (var key in value) if (key !== "width" && _Object.hasOwn(value, key)) {
        if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
      }
      return true;
    }
    function _layoutNumber5() {
      return {
        convert: _checkNumber,
        text: "number",
        kinds: "number"
      };
    }
    function _checkRadiusNumber(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("{ radius: number; }", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var part;
      part = value.radius;
      if (!(typeof part === "number" && part - part === 0 || (0, _internal.mismatchV1)("number", part))) return (0, _internal.withinV1)("radius");
      for (var key in value) if (key !== "radius" && _Object.hasOwn(value, key)) {
        if (value[key] !== void 0) return (0, _internal.unknownKeyV1)(key, value[key]);
      }
      return true;
    }
    function _decodeItem(value, depth) {
      if (value === "item") return value;
      return (0, _internal.mismatchV1)("\"item\"", value);
    }
    function _decodeNote(value, depth) {
      if (value === "note") return value;
      return (0, _internal.mismatchV1)("\"note\"", value);
    }
    function _checkNumber(value, depth) {
      return typeof value === "number" && value - value === 0 || (0, _internal.mismatchV1)("number", value);
    }
    return /*#__PURE__*/(0, _internal.typeTableV1)([["625bc981805f680a", "Order", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
      text: "Order",
      decode: _validateOrder,
      encode: _encodeOrderOrThrow,
      check: _checkOrder,
      layout: _layoutOrder,
      schema: {
        type: "object",
        properties: {
          to: {
            type: "array",
            items: {
              type: "string",
              format: "email"
            },
            minItems: 1,
            uniqueItems: true
          },
          count: {
            type: "integer",
            minimum: 1
          },
          rate: {
            type: "number",
            multipleOf: 0.01
          },
          code: {
            type: "string",
            pattern: "^[a-z]+$",
            maxLength: 3
          },
          at: {
            type: "string",
            format: "date-time",
            default: "2026-01-02T00:00:00.000Z"
          },
          price: {
            type: "number"
          },
          locale: {
            type: "string"
          },
          bytes: {
            type: "string",
            contentEncoding: "base64"
          },
          samples: {
            type: "string",
            contentEncoding: "base64"
          },
          extra: {},
          size: {
            anyOf: [{
              type: "object",
              properties: {
                width: {
                  type: "number"
                }
              },
              required: ["width"],
              additionalProperties: false
            }, {
              type: "object",
              properties: {
                radius: {
                  type: "number"
                }
              },
              required: ["radius"],
              additionalProperties: false
            }]
          },
          line: {
            anyOf: [{
              type: "object",
              properties: {
                kind: {
                  type: "string",
                  const: "item"
                },
                id: {
                  type: "string",
                  pattern: "^-?\\d+$",
                  maxLength: 4097
                }
              },
              required: ["kind", "id"],
              additionalProperties: false
            }, {
              type: "object",
              properties: {
                kind: {
                  type: "string",
                  const: "note"
                },
                text: {
                  type: "string"
                }
              },
              required: ["kind", "text"],
              additionalProperties: false
            }]
          }
        },
        required: ["to", "count", "rate", "code", "price", "locale", "bytes", "samples", "size", "line"],
        additionalProperties: false
      }
    })]])[0];
  })([locale]);
  const json = {
    to: ['a@b.co'],
    count: 1,
    rate: 19.99,
    code: 'abc',
    price: 250,
    locale: 'pt-BR',
    bytes: 'AQI=',
    samples: 'AAAAAAAA4D8=',
    extra: {
      any: [1]
    },
    size: {
      radius: 2
    },
    line: {
      kind: 'item',
      id: '12'
    }
  };
  const order = orders.decode(json);
  const bad = {
    ...json,
    to: ['a', 'a'],
    count: 0.5,
    rate: 0.001,
    code: 'A',
    price: '',
    extra: 1n,
    more: 1
  };
  const formats = _schema || (_schema = _bindCodecs() || /*#__PURE__*/(0, _internal.typeTableV1)([["47fd6d75ef08f30e", "Formats", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
    text: "Formats",
    decode: _validateFormats,
    encode: _encodeFormatsOrThrow,
    check: _checkFormats,
    layout: _layoutFormats,
    schema: {
      type: "object",
      properties: {
        uri: {
          type: "string",
          format: "uri"
        },
        uuid: {
          type: "string",
          format: "uuid"
        },
        date: {
          type: "string",
          format: "date"
        },
        time: {
          type: "string",
          format: "time"
        },
        dateTime: {
          type: "string",
          format: "date-time"
        },
        duration: {
          type: "string",
          format: "duration"
        },
        hostname: {
          type: "string",
          format: "hostname"
        },
        ipv4: {
          type: "string",
          format: "ipv4"
        },
        ipv6: {
          type: "string",
          format: "ipv6"
        }
      },
      required: ["uri", "uuid", "date", "time", "dateTime", "duration", "hostname", "ipv4", "ipv6"]
    }
  })]])[0]);
  const texts = {
    uri: 'https://example.com/',
    uuid: '123e4567-e89b-12d3-a456-426614174000',
    date: '2024-02-29',
    time: '08:30:00Z',
    dateTime: '2024-02-29T08:30:00Z',
    duration: 'P1D',
    hostname: 'example.com',
    ipv4: '192.0.2.1',
    ipv6: '2001:db8::1'
  };
  const kept = _schema2 || (_schema2 = _bindCodecs() || /*#__PURE__*/(0, _internal.typeTableV1)([["ed35267dcd3bf76d", "{ id: number; }", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
    text: "{ id: number; }",
    decode: _validateIdNumber,
    encode: _encodeIdNumberOrThrow,
    check: _checkIdNumber,
    layout: _layoutIdNumber,
    schema: {
      type: "object",
      properties: {
        id: {
          type: "number",
          exclusiveMinimum: 0
        }
      },
      required: ["id"],
      additionalProperties: true
    }
  })]])[0]);
  return {
    decoded: [order.at.getUTCFullYear(), order.price instanceof Money, order.locale.region, order.bytes[1], order.samples[0]],
    encoded: orders.encode(order),
    is: [orders.is(order), orders.is(json)],
    faults: faults(orders.validate(bad).issues).sort(),
    thrown: (0, _attempt.attempt)(() => orders.decode(bad)),
    formats: [formats.is(texts), formats.validate(Object.fromEntries(Object.keys(texts).map(key => [key, '?']))).issues?.length],
    routes: ['/A/x', '/a/x'].map((_schema3 || (_schema3 = _bindCodecs() || /*#__PURE__*/(0, _internal.typeTableV1)([["03edbf1197af1bec", "`/${Uppercase<string>}/${string}`", "string", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
      text: "`/${Uppercase<string>}/${string}`",
      decode: _validateUppercaseStringString,
      encode: _encodeUppercaseStringStringOrThrow,
      check: _checkUppercaseStringString,
      layout: _layoutUppercaseStringString,
      schema: {
        type: "string",
        pattern: "^\\/[^\\p{Ll}\\p{Lt}\u0345\u2170-\u217F\u24D0-\u24E9\\/]*\\/[\\s\\S]*$"
      }
    })]])[0])).is),
    kept: kept['~standard'].validate({
      id: 1,
      more: 2
    }),
    openApi: kept['~standard'].jsonSchema.input({
      target: 'openapi-3.0'
    }).properties
  };
}
async function calls() {
  const api = {
    users: {
      invite: async (user, {
        to,
        days
      }) => `${user} ${to} ${days}`,
      find: key => `user ${key}`
    }
  };
  const served = _calls || (_calls = _bindCodecs() || /*#__PURE__*/(0, _internal.dynamicCallsV1)([[/*#__PURE__*/(0, _internal.withSchemasV1)({
    name: "users.invite",
    selfType: "ref",
    paramNames: ["to", "days"],
    isAsync: true,
    description: void 0,
    tags: {},
    params: /*#__PURE__*/(0, _internal.typeTableV1)([["{ to: string; days?: number | undefined; }", "{ to: string; days?: number | undefined; }", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
      text: "{ to: string; days?: number | undefined; }",
      decode: _validateToStringDaysNumberUndefined,
      encode: _encodeToStringDaysNumberUndefinedOrThrow,
      check: _checkToStringDaysNumberUndefined,
      layout: _layoutToStringDaysNumberUndefined,
      schema: {
        type: "object",
        properties: {
          to: {
            type: "string",
            format: "email"
          },
          days: {
            type: "number",
            default: 7
          }
        },
        required: ["to"],
        additionalProperties: false
      }
    })]])[0],
    result: /*#__PURE__*/(0, _internal.typeTableV1)([["string", "string", "unknown", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
      text: "string",
      decode: _validateString,
      encode: _encodeStringOrThrow,
      check: _checkString2,
      layout: _layoutString13,
      schema: {
        type: "string"
      }
    })]])[0]
  }), _callUsersInvite], [/*#__PURE__*/(0, _internal.withSchemasV1)({
    name: "users.find",
    selfType: "ref",
    paramNames: ["id", "name", "exact"],
    isAsync: false,
    description: void 0,
    tags: {},
    params: /*#__PURE__*/(0, _internal.typeTableV1)([["the arguments of users.find", "the arguments of users.find", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
      text: "the arguments of users.find",
      decode: _validateTheArgumentsOfUsersFind,
      encode: _encodeTheArgumentsOfUsersFindOrThrow,
      check: _checkTheArgumentsOfUsersFind,
      layout: _layoutTheArgumentsOfUsersFind,
      schema: {
        type: "object",
        properties: {
          id: {
            type: "number",
            minimum: 1
          },
          name: {
            type: "string"
          },
          exact: {
            type: "boolean"
          }
        },
        required: [],
        additionalProperties: false
      }
    })]])[0],
    result: /*#__PURE__*/(0, _internal.typeTableV1)([["string", "string", "unknown", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
      text: "string",
      decode: _validateString,
      encode: _encodeStringOrThrow,
      check: _checkString2,
      layout: _layoutString13,
      schema: {
        type: "string"
      }
    })]])[0]
  }), /*#__PURE__*/(0, _internal.overloadedV1)([[_callUsersFind, ["id"], false, void 0, _explainUsersFind], [_callUsersFind2, ["name", "exact"], false, void 0, _explainUsersFind2]])]], _dispatch));
  const refusal = (name, args) => {
    try {
      return served.callDynamic(api, name, args, 'ada');
    } catch (error) {
      return faults(error.issues);
    }
  };
  const Client = /*#__PURE__*/(0, _internal.proxyClassV1)("RemoteProxy", _bindCodecs() || /*#__PURE__*/(0, _internal.typeTableV1)([["fc7a94e4c7c1ccaa", "{ to: string; days?: number | undefined; }", "object", [], {
    decode: _decodeToStringDaysNumberUndefinedOrThrow,
    encode: _encodeToStringDaysNumberUndefinedOrThrow2
  }], ["unknown", "unknown", "unknown", [], {
    decode: _decodeUnknownOrThrow,
    encode: _encodeUnknownOrThrow
  }], ["string", "string", "string", [], {
    decode: _decodeStringOrThrow,
    encode: _encodeStringOrThrow2
  }], ["number", "number", "number", [], {
    decode: _decodeNumberOrThrow,
    encode: _encodeNumberOrThrow
  }], ["d3688813fab633b6", "boolean", "boolean", [], {
    decode: _decodeBooleanOrThrow,
    encode: _encodeBooleanOrThrow
  }], ["f584cc65c3bc6a2e", "number | string", "union", [6, 7], {
    decode: _decodeNumberStringOrThrow,
    encode: _encodeNumberStringOrThrow
  }], ["number", "number", "number"], ["string", "string", "string"]]), [{
    key: "users",
    group: /*#__PURE__*/(0, _internal.proxyGroupV1)(() => [{
      key: "invite",
      signatures: [{
        argNames: ["form"],
        argTypes: [0, 1],
        returnType: 2,
        isAsync: true,
        allowsThenable: true
      }],
      forward: (_target, _args) => _args.length === 1 ? _target.invite(_args[0]) : _target.invite(..._args),
      direct: _target => (..._args) => _target.invite(..._args)
    }, {
      key: "find",
      signatures: [{
        argNames: ["id"],
        argTags: [{
          minimum: "1"
        }],
        argTypes: [3, 1],
        returnType: 2,
        isAsync: true,
        allowsThenable: true
      }, {
        argNames: ["name", "exact"],
        argTypes: [2, 4, 1],
        returnType: 2,
        isAsync: true,
        allowsThenable: true
      }],
      choose: /*#__PURE__*/(0, _internal.overloadsV1)({
        takes: [[1, [8]], [2, [4, 128]]],
        codecs: [{
          argTypes: [5, 4, 1],
          returnType: 2
        }, {
          argTypes: [3, 1],
          returnType: 2
        }, {
          argTypes: [2, 4, 1],
          returnType: 2
        }, {
          argTypes: [5, 4, 1],
          returnType: 2
        }]
      }),
      forward: (_target, _args) => _target.find(..._args),
      direct: _target => (..._args) => _target.find(..._args)
    }])
  }]);
  const client = new Client(async call => {
    const args = call.argValues.map((value, index) => call.getArgType(index).encode(value));
    const name = [...call.path, call.funcName].join('.');
    return call.returnType.decode(await served.callDynamic(api, name, args, 'bob'));
  });
  return [await served.callDynamic(api, 'users.invite', {
    to: 'a@b.co'
  }, 'ada'), (0, _attempt.attempt)(() => served.callDynamic(api, 'users.invite', {
    to: 'a@b.co'
  })), refusal('users.invite', {
    to: 'a',
    more: 1
  }), refusal('users.find', [0]), refusal('users.find', ['ada', true]), served.method('users.invite')?.params.validate({
    to: 'a@b.co'
  }), await client.users.invite({
    to: 'a@b.co',
    days: 1
  })];
}

/** An MCP server decodes the arguments with `params`, and then hands them to the call. */
function decodedTwice() {
  const regions = {
    of: locale => locale.region
  };
  const served = _bindCodecs() || (_codecs2 => {
    function _explainOf(error, args) {
      return (0, _internal.withIssuesV1)(error, args, /*#__PURE__*/(0, _internal.typeTableV1)([["the arguments of of", "the arguments of of", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
        text: "the arguments of of",
        decode: _validateTheArgumentsOfOf,
        encode: _encodeTheArgumentsOfOfOrThrow,
        check: _checkTheArgumentsOfOf,
        layout: _layoutTheArgumentsOfOf,
        schema: {}
      })]])[0], {
        names: ["locale"]
      });
    }
    function _callOf(self, args) {
      if (typeof self.of !== "function") throw (0, _internal.noSuchMethodV1)("of");
      args = _argumentsAsJson(args);
      if (args === void 0) args = [];
      if (_isArray(args)) {
        if (args.length < 1) throw _explainOf((0, _internal.tooFewArgsV1)("of", 1, args.length, "locale"), args);
        var arg0 = args[0];
      } else if (_isRecord(args)) {
        arg0 = args.locale;
        if (arg0 === void 0) throw _explainOf((0, _internal.missingArgV1)("of", "locale"), args);
      } else throw _explainOf((0, _internal.notArgumentsV1)("of", args), args);
      if ((arg0 = _decodeLocale2(arg0, 0)) === void 0) throw _explainOf((0, _internal.badValueV1)("of", "locale"), args);
      var value = self.of(arg0);
      if (value === void 0) value = null;else {
        if (typeof value !== "string") throw (0, _internal.mismatchV1)("string", value), (0, _internal.invalidValueV1)("of");
      }
      return value;
    }
    function _validateTheArgumentsOfOf(value, refused) {
      if ((value = _decodeTheArgumentsOfOf(value, 0)) === void 0) return refused;
      return value;
    }
    function _encodeTheArgumentsOfOfOrThrow(value) {
      if ((value = _encodeTheArgumentsOfOf(value, 0)) === void 0) throw (0, _internal.codecErrorV1)("Encode", "the arguments of of");
      return value;
    }
    function _checkTheArgumentsOfOf(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("the arguments of of", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var part;
      part = value.locale;
      if (!(_isCustom(_codecs2[0], part) || (0, _internal.mismatchV1)("Locale", part))) return (0, _internal.withinV1)("locale");
      return true;
    }
    function _layoutTheArgumentsOfOf() {
      return {
        convert: _decodeTheArgumentsOfOf,
        text: "the arguments of of",
        kinds: "object",
        fields: [["locale", _layoutLocale2]]
      };
    }
    function _validateStringUndefined(value, refused) {
      if (value === void 0 || value === null) value = void 0;else {
        if (typeof value !== "string") return (0, _internal.mismatchV1)("string", value), refused;
      }
      return value;
    }
    function _encodeStringUndefinedOrThrow(value) {
      if (value === void 0) value = null;else {
        if (typeof value !== "string") throw (0, _internal.mismatchV1)("string", value), (0, _internal.codecErrorV1)("Encode", "string | undefined");
      }
      return value;
    }
    function _checkStringUndefined(value, depth) {
      return value === void 0 || typeof value === "string" || (0, _internal.mismatchV1)("string | undefined", value);
    }
    function _layoutStringUndefined() {
      return {
        convert: _decodeString16,
        text: "string | undefined",
        kinds: "string",
        absent: "null",
        choices: [_layoutString16]
      };
    }
    function _dispatch2(self, name, args, context, granted, lookUp) {
      switch (name) {
        case "of":
          return granted >= 1 ? _callOf(self, args, context) : lookUp(self, name, args, context);
      }
      return lookUp(self, name, args, context);
    }
    function _decodeLocale2(value, depth) {
      return _decodeCustom(_codecs2[0], "Locale", _decodeString17, value, depth);
    }
    function _decodeTheArgumentsOfOf(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("the arguments of of", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.locale;
      if ((field0 = _decodeLocale2(field0, depth + 1)) === void 0) return (0, _internal.withinV1)("locale");
      return {
        locale: field0
      };
    }
    function _encodeTheArgumentsOfOf(value, depth) {
      if (typeof value !== "object" || value === null || _isArray(value)) return (0, _internal.mismatchV1)("the arguments of of", value);
      if (depth >= 512) return (0, _internal.tooDeepV1)(value);
      var field0 = value.locale;
      if ((field0 = _encodeLocale2(field0, depth + 1)) === void 0) return (0, _internal.withinV1)("locale");
      return {
        locale: field0
      };
    }
    function _layoutLocale2() {
      return {
        convert: _decodeLocale2,
        text: "Locale",
        kinds: "string",
        choices: [_layoutString17],
        isCustom: true
      };
    }
    function _decodeString16(value, depth) {
      if (typeof value === "string") return value;
      return (0, _internal.mismatchV1)("string", value);
    }
    function _layoutString16() {
      return {
        convert: _decodeString16,
        text: "string",
        kinds: "string"
      };
    }
    function _decodeString17(value, depth) {
      if (typeof value === "string") return value;
      return (0, _internal.mismatchV1)("string", value);
    }
    function _encodeLocale2(value, depth) {
      return _encodeCustom(_codecs2[0], "Locale", _encodeString3, value, depth);
    }
    function _layoutString17() {
      return {
        convert: _decodeString17,
        text: "string",
        kinds: "string"
      };
    }
    function _encodeString3(value, depth) {
      if (typeof value === "string") return value;
      return (0, _internal.mismatchV1)("string", value);
    }
    return /*#__PURE__*/(0, _internal.dynamicCallsV1)([[/*#__PURE__*/(0, _internal.withSchemasV1)({
      name: "of",
      selfType: "ref",
      paramNames: ["locale"],
      isAsync: false,
      description: void 0,
      tags: {},
      params: /*#__PURE__*/(0, _internal.rememberingV1)(/*#__PURE__*/(0, _internal.typeTableV1)([["the arguments of of", "the arguments of of", "object", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
        text: "the arguments of of",
        decode: _validateTheArgumentsOfOf,
        encode: _encodeTheArgumentsOfOfOrThrow,
        check: _checkTheArgumentsOfOf,
        layout: _layoutTheArgumentsOfOf,
        schema: {
          type: "object",
          properties: {
            locale: {
              type: "string"
            }
          },
          required: ["locale"]
        }
      })]])[0]),
      result: /*#__PURE__*/(0, _internal.typeTableV1)([["string | undefined", "string | undefined", "unknown", [], /*#__PURE__*/(0, _internal.schemaMembersV1)({
        text: "string | undefined",
        decode: _validateStringUndefined,
        encode: _encodeStringUndefinedOrThrow,
        check: _checkStringUndefined,
        layout: _layoutStringUndefined,
        schema: {
          anyOf: [{
            type: "string"
          }, {
            type: "null"
          }]
        }
      })]])[0]
    }), _callOf]], _dispatch2);
  })([locale]);
  return served.callDynamic(regions, 'of', served.method('of').params.decode({
    locale: 'pt-BR'
  }));
}
function copies() {
  const copyTree = /*#__PURE__*/(0, _internal.declaredClonerV1)("`Tree`", _bindCodecs() || _copyTree);
  const leaf = {
    name: 'leaf',
    at: new Date(5),
    tags: new Set(['a']),
    sizes: new Map([['a', [1]]]),
    notes: {
      a: {
        text: 'note'
      }
    },
    other: [2],
    children: [],
    undeclared: true
  };
  const copy = copyTree({
    ...leaf,
    children: [leaf]
  }).children[0];
  leaf.sizes.get('a').push(2);
  leaf.other.push(3);
  leaf.children.push(leaf);
  return [[copy.at.getTime(), [...copy.tags], [...copy.sizes], copy.notes, copy.other, 'undeclared' in copy], (0, _attempt.attempt)(() => copyTree(leaf))];
}