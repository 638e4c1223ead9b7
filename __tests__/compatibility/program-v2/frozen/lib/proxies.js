"use strict";

Object.defineProperty(exports, "__esModule", {
  value: true
});
exports.proxies = proxies;
var _internal = require("dynkit/internal");
var _dynkit = require("dynkit");
var _attempt = require("./attempt.js");
/** @base /shop */
class Shop {
  secret = 'kept';
  label = 'shop';
  orders = {
    count: extra => 2 + extra
  };
  read(what) {
    return typeof what === 'number' ? this.secret : Promise.resolve(what.path);
  }
}
const seen = [];
const tracing = call => {
  const name = [...call.path, String(call.funcName)].join('.');
  seen.push(`${name}(${call.argNames.join()}) ${call.isAsync} ${Object.keys(call.argTags[0] ?? {}).join()}`.trim());
  return call.proceed();
};
class Counter {
  static {
    (0, _internal.interceptInPlaceV1)(Counter.prototype, "Counter", /*#__PURE__*/(0, _internal.typeTableV1)([["unknown", "unknown", "unknown"], ["number", "number", "number"]]), [{
      key: "next",
      signatures: [{
        argTypes: [0],
        returnType: 1
      }]
    }], call => Number(call.proceed()) * 10);
    (0, _internal.interceptInPlaceV1)(Counter, "Counter", /*#__PURE__*/(0, _internal.typeTableV1)([["unknown", "unknown", "unknown"], ["494d5a49baf8a86c", "Counter", "object"]]), [{
      key: "make",
      signatures: [{
        argTypes: [0],
        returnType: 1
      }]
    }], tracing);
    (0, _internal.interceptInPlaceV1)(Counter.prototype, "Counter", /*#__PURE__*/(0, _internal.typeTableV1)([["unknown", "unknown", "unknown"], ["number", "number", "number"]]), [{
      key: "next",
      signatures: [{
        argTypes: [0],
        returnType: 1
      }]
    }, {
      key: "step",
      signatures: [{
        argTypes: [0],
        returnType: 1
      }]
    }], tracing);
  }
  #count = 0;
  next() {
    return ++this.#count + this.step();
  }
  step() {
    return 1;
  }
  /** @skip */
  unseen() {
    return this.#count;
  }
  static make() {
    return new Counter();
  }
}
async function proxies() {
  const ShopProxy = /*#__PURE__*/(0, _internal.proxyClassV1)("ShopProxy", /*#__PURE__*/(0, _internal.typeTableV1)([["unknown", "unknown", "unknown"], ["string", "string", "string"], ["void", "void", "void"], ["number", "number", "number"], ["f6d04e61908bf12e", "{ path: string; }", "object"], ["23b00a23bda7465e", "Promise<string>", "promise", [1]]]), [{
    key: "label",
    kind: "get",
    signatures: [{
      argTypes: [0],
      returnType: 1
    }],
    forward: (_target, _args) => _target.label
  }, {
    key: "label",
    kind: "set",
    signatures: [{
      argNames: ["value"],
      argTypes: [1, 0],
      returnType: 2,
      allowsUndefined: true,
      allowsThenable: "proceed"
    }],
    forward: (_target, _args) => void (_target.label = _args[0])
  }, {
    key: "orders",
    group: /*#__PURE__*/(0, _internal.proxyGroupV1)(() => [{
      key: "count",
      isProperty: true,
      signatures: [{
        argNames: ["extra"],
        argTags: [{
          query: ""
        }],
        argTypes: [3, 0],
        returnType: 3
      }]
    }])
  }, {
    key: "read",
    signatures: [{
      argNames: ["id"],
      argTypes: [3, 0],
      returnType: 1
    }, {
      argNames: ["options"],
      argTypes: [4, 0],
      returnType: 1,
      isAsync: true,
      allowsThenable: true
    }],
    choose: /*#__PURE__*/(0, _internal.overloadsV1)({
      takes: [[1, [8]], [1, [64]]],
      declared: [1, 5]
    }),
    forward: (_target, _args) => _target.read(..._args),
    direct: _target => (..._args) => _target.read(..._args)
  }], void 0, {
    tags: {
      base: "/shop"
    },
    backing: /*#__PURE__*/(0, _internal.backingV1)({
      hidden: ["secret"],
      instanceOf: Shop
    })
  });
  const shop = new ShopProxy((0, _dynkit.only)(['read', 'orders'], tracing), new Shop());
  const sums = {
    base: 1,
    add: (a, b) => a + b,
    later: async value => value,
    either: value => value,
    reset() {}
  };
  const names = [];
  const Inline = /*#__PURE__*/(0, _internal.proxyClassV1)("SumsProxy", /*#__PURE__*/(0, _internal.typeTableV1)([["unknown", "unknown", "unknown"], ["number", "number", "number"], ["void", "void", "void"], ["5e359d210f499d17", "number | Promise<number>", "union", [1, 4]], ["01e138909802ad54", "Promise<number>", "promise", [1]]]), [{
    key: "base",
    kind: "get",
    signatures: [{
      argTypes: [0],
      returnType: 1
    }],
    forward: (_target, _args) => _target.base
  }, {
    key: "base",
    kind: "set",
    signatures: [{
      argNames: ["value"],
      argTypes: [1, 0],
      returnType: 2,
      allowsUndefined: true,
      allowsThenable: "proceed"
    }],
    forward: (_target, _args) => void (_target.base = _args[0])
  }, {
    key: "add",
    signatures: [{
      argNames: ["a", "b"],
      argTypes: [1, 1, 0],
      returnType: 1
    }],
    forward: (_target, _args) => _args.length === 2 ? _target.add(_args[0], _args[1]) : _target.add(..._args),
    woven: (_key, _own, _operation) => function (..._args) {
      const _chain = this?.[_key];
      if (_chain === void 0) return (0, _internal.detachedV1)(_operation);
      const _target = _chain.target;
      let _stored = _internal.noResultV1,
        _result;
      intercept: {
        {
          names.push(`${"add"} ${_args.length > 0 ? (0, _internal.argTypeOfV1)(_operation, 0).text : '-'}`);
          {
            _result = _stored = _target && typeof _target.add === 'function' ? _own(_chain, _args.length === 2 ? _target.add(_args[0], _args[1]) : _target.add(..._args)) : (0, _internal.callTargetV1)(_chain, _operation, _args);
            break intercept;
          }
        }
        _result = void 0;
      }
      return typeof _result === 'object' || typeof _result === 'function' || _result === void 0 ? (0, _internal.outcomeV1)(_operation, _result, _stored) : _result;
    }
  }, {
    key: "later",
    signatures: [{
      argNames: ["value"],
      argTypes: [1, 0],
      returnType: 1,
      isAsync: true,
      allowsThenable: true
    }],
    forward: (_target, _args) => _args.length === 1 ? _target.later(_args[0]) : _target.later(..._args)
  }, {
    key: "either",
    signatures: [{
      argNames: ["value"],
      argTypes: [1, 0],
      returnType: 3,
      allowsThenable: true
    }],
    forward: (_target, _args) => _args.length === 1 ? _target.either(_args[0]) : _target.either(..._args),
    woven: (_key, _own, _operation) => function (..._args) {
      const _chain = this?.[_key];
      if (_chain === void 0) return (0, _internal.detachedV1)(_operation);
      const _target = _chain.target;
      let _stored = _internal.noResultV1,
        _result;
      intercept: {
        {
          names.push(`${"either"} ${_args.length > 0 ? (0, _internal.argTypeOfV1)(_operation, 0).text : '-'}`);
          {
            _result = _stored = _target && typeof _target.either === 'function' ? _own(_chain, _args.length === 1 ? _target.either(_args[0]) : _target.either(..._args)) : (0, _internal.callTargetV1)(_chain, _operation, _args);
            break intercept;
          }
        }
        _result = void 0;
      }
      return typeof _result === 'object' || typeof _result === 'function' || _result === void 0 ? (0, _internal.outcomeNowOrLaterV1)(_operation, _result, () => _stored) : _result;
    }
  }, {
    key: "reset",
    signatures: [{
      argTypes: [0],
      returnType: 2,
      allowsUndefined: true,
      allowsThenable: "proceed"
    }],
    forward: (_target, _args) => _args.length === 0 ? _target.reset() : _target.reset(..._args),
    woven: (_key, _own, _operation) => function (..._args) {
      const _chain = this?.[_key];
      if (_chain === void 0) return (0, _internal.detachedV1)(_operation);
      const _target = _chain.target;
      let _stored = _internal.noResultV1,
        _result;
      intercept: {
        {
          names.push(`${"reset"} ${_args.length > 0 ? (0, _internal.argTypeOfV1)(_operation, 0).text : '-'}`);
          {
            _result = _stored = _target && typeof _target.reset === 'function' ? _own(_chain, _args.length === 0 ? _target.reset() : _target.reset(..._args)) : (0, _internal.callTargetV1)(_chain, _operation, _args);
            break intercept;
          }
        }
        _result = void 0;
      }
      return typeof _result === 'object' || typeof _result === 'function' || _result === void 0 ? (0, _internal.outcomeV1)(_operation, _result, _stored) : _result;
    }
  }], void 0, {
    inline: call => {
      names.push(`${call.funcName} ${call.argValues.length > 0 ? call.getArgType(0).text : '-'}`);
      return call.proceed();
    }
  });
  const inline = new Inline(sums);
  const Silent = /*#__PURE__*/(0, _internal.proxyClassV1)("PickProxy", /*#__PURE__*/(0, _internal.typeTableV1)([["number", "number", "number"], ["unknown", "unknown", "unknown"]]), [{
    key: "add",
    signatures: [{
      argNames: ["a", "b"],
      argTypes: [0, 0, 1],
      returnType: 0
    }],
    forward: (_target, _args) => _args.length === 2 ? _target.add(_args[0], _args[1]) : _target.add(..._args),
    woven: (_key, _own, _operation) => function (..._args) {
      const _chain = this?.[_key];
      if (_chain === void 0) return (0, _internal.detachedV1)(_operation);
      const _target = _chain.target;
      let _stored = _internal.noResultV1,
        _result;
      intercept: {
        {}
        _result = void 0;
      }
      return typeof _result === 'object' || typeof _result === 'function' || _result === void 0 ? (0, _internal.outcomeV1)(_operation, _result, _stored) : _result;
    }
  }], void 0, {
    inline: () => {}
  });
  const handled = new (/*#__PURE__*/(0, _internal.proxyClassV1)("SumsProxy", /*#__PURE__*/(0, _internal.typeTableV1)([["unknown", "unknown", "unknown"], ["number", "number", "number"], ["void", "void", "void"], ["5e359d210f499d17", "number | Promise<number>", "union", [1, 4]], ["01e138909802ad54", "Promise<number>", "promise", [1]]]), [{
    key: "base",
    kind: "get",
    signatures: [{
      argTypes: [0],
      returnType: 1
    }],
    forward: (_target, _args) => _target.base
  }, {
    key: "base",
    kind: "set",
    signatures: [{
      argNames: ["value"],
      argTypes: [1, 0],
      returnType: 2,
      allowsUndefined: true,
      allowsThenable: "proceed"
    }],
    forward: (_target, _args) => void (_target.base = _args[0])
  }, {
    key: "add",
    signatures: [{
      argNames: ["a", "b"],
      argTypes: [1, 1, 0],
      returnType: 1
    }],
    forward: (_target, _args) => _args.length === 2 ? _target.add(_args[0], _args[1]) : _target.add(..._args),
    direct: _target => (..._args) => _target.add(..._args)
  }, {
    key: "later",
    signatures: [{
      argNames: ["value"],
      argTypes: [1, 0],
      returnType: 1,
      isAsync: true,
      allowsThenable: true
    }],
    forward: (_target, _args) => _args.length === 1 ? _target.later(_args[0]) : _target.later(..._args),
    direct: _target => (..._args) => _target.later(..._args)
  }, {
    key: "either",
    signatures: [{
      argNames: ["value"],
      argTypes: [1, 0],
      returnType: 3,
      allowsThenable: true
    }],
    forward: (_target, _args) => _args.length === 1 ? _target.either(_args[0]) : _target.either(..._args),
    direct: (_target, _own) => (..._args) => _own(_target.either(..._args))
  }, {
    key: "reset",
    signatures: [{
      argTypes: [0],
      returnType: 2,
      allowsUndefined: true,
      allowsThenable: "proceed"
    }],
    forward: (_target, _args) => _args.length === 0 ? _target.reset() : _target.reset(..._args),
    direct: _target => (..._args) => _target.reset(..._args)
  }]))((0, _dynkit.handlers)({
    add: call => -call.proceed()
  }), sums);
  const counter = Counter.make();
  const mock = (0, _internal.mockV1)(implementation => implementation, {
    name: "Repository",
    values: [["value", 0], ["value", ""], ["builtIn", "Date"], ["value", 0n], ["value", false], ["list", [3, 4]], ["object", [["name", 1], ["at", 2], ["pair", 5]]], ["promise", 6], ["self"], ["list", []], ["builtIn", "Map"]],
    members: [{
      key: "size",
      value: 0
    }, {
      key: "find",
      results: [{
        value: 7
      }]
    }, {
      key: "where",
      results: [{
        value: 8
      }]
    }, {
      key: "get",
      results: [{
        value: 0
      }, {
        value: 9
      }],
      takes: [[1, [8]], [1, [4]]]
    }, {
      key: "open",
      results: [{}]
    }, {
      key: "audit",
      members: [{
        key: "last",
        results: [{
          value: 10
        }]
      }]
    }]
  });
  const strict = (0, _internal.mockV1)(implementation => implementation, {
    name: "Repository",
    values: [["value", 0]],
    members: [{
      key: "size",
      value: 0
    }, {
      key: "find",
      results: [{
        isAsync: true
      }]
    }, {
      key: "where",
      results: [{}]
    }, {
      key: "get",
      results: [{}]
    }, {
      key: "open",
      results: [{}]
    }, {
      key: "audit",
      members: [{
        key: "last",
        results: [{}]
      }]
    }],
    isStrict: true
  });
  const {
    name,
    at,
    pair
  } = await mock.find(1);
  return {
    real: [shop instanceof Shop, shop.label, shop.read(1), await shop.read({
      path: 'p'
    }), shop.orders.count(1)],
    reflected: [ShopProxy.tags.base, ShopProxy.members.some(member => member.path[0] === 'orders')],
    inline: [inline.base, inline.add(1, 2), await inline.later(4), inline.either(5), inline.reset(), names],
    silent: (0, _attempt.attempt)(() => new Silent(sums).add(1, 2)),
    handled: [handled.add(1, 2), handled.base],
    intercepted: [counter.next(), counter.unseen()],
    seen,
    behindProxy: new Proxy(new (/*#__PURE__*/(0, _internal.dynClassV1)("DynSums", "`Sums`", ["add", "later", "either", "reset"], [], (_resolve, _reject, _bodyOf, _settle, _keepThenable, _hide, _keysOf) => {
      const _method0_ = _keysOf("later")[0],
        _body0_ = _keysOf("later")[1];
      return class {
        #_impl;
        constructor(_impl) {
          this.#_impl = _impl;
        }
        add(..._args2) {
          if (this === void 0 || !(#_impl in this)) return (0, _internal.callThroughV1)(this, "add", _args2);
          return this.#_impl.add(..._args2);
        }
        later(..._args2) {
          try {
            if (this === void 0 || !(#_impl in this)) return (0, _internal.callThroughV1)(this, "later", _args2);
            return _resolve(this.#_impl.later(..._args2));
          } catch (_error) {
            return _reject(_error);
          }
        }
        laterTrySync(..._args2) {
          if (this === void 0 || !(#_impl in this)) return (0, _internal.callThroughV1)(this, "laterTrySync", _args2);
          return _settle(this.#_impl.later === this.#_impl[_method0_] ? this.#_impl[_body0_](..._args2) : _bodyOf(this.#_impl.later) === this.#_impl.later ? this.#_impl.later(..._args2) : _bodyOf(this.#_impl.later).apply(this.#_impl, _args2));
        }
        either(..._args2) {
          if (this === void 0 || !(#_impl in this)) return (0, _internal.callThroughV1)(this, "either", _args2);
          return this.#_impl.either(..._args2);
        }
        reset(..._args2) {
          if (this === void 0 || !(#_impl in this)) return (0, _internal.callThroughV1)(this, "reset", _args2);
          return this.#_impl.reset(..._args2);
        }
      };
    }))(sums), {}).add(1, 2),
    mock: [mock.size, name, at.getTime(), pair.join(), mock.where('') === mock, mock.get(1), mock.get('a')],
    unstubbed: [mock.audit.last().size, (0, _attempt.attempt)(() => mock.open()), (0, _attempt.attempt)(() => strict.get(1))]
  };
}