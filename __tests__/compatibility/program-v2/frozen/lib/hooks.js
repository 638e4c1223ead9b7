"use strict";

Object.defineProperty(exports, "__esModule", {
  value: true
});
exports.Steps = exports.Plugins = void 0;
var _internal = require("dynkit/internal");
function _bindCodecs() {
  _Object = _internal.codecBuiltInsV1.Object;
}
var _Object;
function _checkObject(value) {
  if (_Object(value) !== value) return (0, _internal.mismatchV1)("object", value);
  var part;
  part = value.name;
  if (!(typeof part === "string" || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("name");
  return true;
}
function _checkObject2(value) {
  if (_Object(value) !== value) return (0, _internal.mismatchV1)("object", value);
  var part;
  part = value.name;
  if (!(typeof part === "string" || (0, _internal.mismatchV1)("string", part))) return (0, _internal.withinV1)("name");
  return true;
}
const Steps = exports.Steps = /*#__PURE__*/(0, _internal.inventoryV2)({
  id: "frozen-program-2:src/hooks:Steps",
  name: "Steps",
  key: "name",
  metaText: "{ name: string; }",
  checkMeta: _bindCodecs() || _checkObject,
  required: {
    methods: [],
    properties: []
  }
});
const Plugins = exports.Plugins = /*#__PURE__*/(0, _internal.hostInventoryV1)({
  id: "frozen-program-2:src/hooks:Plugins",
  name: "Plugins",
  key: "name",
  metaText: "{ name: string; }",
  checkMeta: _bindCodecs() || _checkObject2,
  required: {
    methods: [],
    properties: []
  },
  optionalMethods: ["edit", "find", "close"],
  hooks: [{
    key: "edit",
    waterfall: (hook, unlessPromise, loop, method0, method1, method2, method3, method4, method5, method6, method7, method8, method9, method10, method11) => function (value) {
      if (arguments.length !== 1) return loop(...arguments);
      hook.checkOpen();
      var index, result;
      try {
        index = 0;
        if ((result = method0(value)) != null) value = unlessPromise(result);
        index = 1;
        if ((result = method1(value)) != null) value = unlessPromise(result);
        index = 2;
        if ((result = method2(value)) != null) value = unlessPromise(result);
        index = 3;
        if ((result = method3(value)) != null) value = unlessPromise(result);
        index = 4;
        if ((result = method4(value)) != null) value = unlessPromise(result);
        index = 5;
        if ((result = method5(value)) != null) value = unlessPromise(result);
        index = 6;
        if ((result = method6(value)) != null) value = unlessPromise(result);
        index = 7;
        if ((result = method7(value)) != null) value = unlessPromise(result);
        index = 8;
        if ((result = method8(value)) != null) value = unlessPromise(result);
        index = 9;
        if ((result = method9(value)) != null) value = unlessPromise(result);
        index = 10;
        if ((result = method10(value)) != null) value = unlessPromise(result);
        index = 11;
        if ((result = method11(value)) != null) value = unlessPromise(result);
      } catch (cause) {
        throw hook.failed(index, cause);
      }
      return value;
    }
  }, {
    key: "find",
    isAsync: true
  }, {
    key: "close",
    isVoid: true
  }],
  proxyClass: () => /*#__PURE__*/(0, _internal.proxyClassV1)("HooksProxy", /*#__PURE__*/(0, _internal.typeTableV1)([["string", "string", "string"], ["unknown", "unknown", "unknown"], ["34d2fe8140850348", "string | undefined", "union", [3, 0]], ["undefined", "undefined", "void"], ["void", "void", "void"]]), [{
    key: "edit",
    isOptional: true,
    tags: {
      timed: ""
    },
    signatures: [{
      argNames: ["text"],
      argTypes: [0, 1],
      returnType: 2,
      allowsUndefined: true
    }],
    forward: (_target, _args) => _args.length === 1 ? _target.edit(_args[0]) : _target.edit(..._args),
    direct: (_target, _own) => (..._args) => _own(_target.edit(..._args))
  }, {
    key: "find",
    isOptional: true,
    signatures: [{
      argNames: ["id"],
      argTypes: [0, 1],
      returnType: 2,
      isAsync: true,
      allowsUndefined: true,
      allowsThenable: true
    }],
    forward: (_target, _args) => _args.length === 1 ? _target.find(_args[0]) : _target.find(..._args),
    direct: _target => (..._args) => _target.find(..._args)
  }, {
    key: "close",
    isOptional: true,
    signatures: [{
      argTypes: [1],
      returnType: 4,
      allowsUndefined: true,
      allowsThenable: "proceed"
    }],
    forward: (_target, _args) => _args.length === 0 ? _target.close() : _target.close(..._args),
    direct: _target => (..._args) => _target.close(..._args)
  }])
});