import vm from 'node:vm';
import { clone, CloneError } from 'dynkit';
import { clone_dyn } from 'dynkit/macro';

interface Drawable {
  draw(): string;
}

@clone_dyn
abstract class Shape<T> {
  #tags: T[];
  /** @shared */ canvas = { strokes: [] };
  constructor(tags: T[]) {
    this.#tags = tags;
  }
  get tags() {
    return this.#tags;
  }
  abstract draw(): string;
}

@clone_dyn
class Circle extends Shape<string> {
  #radius = 1;
  center = { x: 0 };
  grow = () => ++this.#radius;
  draw() {
    return `circle ${this.#radius}`;
  }
}

@clone_dyn
class Label implements Drawable {
  constructor(private text: string) {
    this.append = this.append.bind(this);
  }
  append(more) {
    this.text += more;
  }
  draw() {
    return this.text;
  }
}

test('a mixed list is cloned through its interface', () => {
  const shapes = [new Circle(['red']), new Label('hi')];
  const copies = shapes.map(clone_dyn<Drawable>());
  expect(copies).toStrictEqual([expect.any(Circle), expect.any(Label)]);
  const [{ grow }, { append }] = copies;
  grow();
  append('!');
  copies[0].tags.push('blue');
  expect(copies.map((copy) => copy.draw())).toEqual(['circle 2', 'hi!']);
  expect([shapes.map((shape) => shape.draw()), shapes[0].tags]).toEqual([['circle 1', 'hi'], ['red']]);
  expect(copies[0].canvas).toBe(shapes[0].canvas);
  expect(copies[0].center).not.toBe(shapes[0].center);
});

test('the cloner checks the copy, and names its type', () => {
  const cloneDrawable = clone_dyn<Drawable>();
  for (const value of [{}, null, 5]) {
    expect(() => cloneDrawable(value)).toThrow(CloneError);
    expect(() => cloneDrawable(value)).toThrow('The copy lacks `draw`, which `Drawable` requires.');
  }
  expect(() => cloneDrawable({ draw() {}, job: Promise.resolve() })).toThrow(
    'Cannot clone `Drawable` at job',
  );
  expect(clone_dyn<Circle | Label>()(new Label('a')).draw()).toBe('a');
});

test('an iterator goes on from the same place, on its own', () => {
  @clone_dyn
  class Countdown {
    #left = [3, 2, 1];
    next() {
      return { done: this.#left.length === 0, value: this.#left.shift() };
    }
    [Symbol.iterator]() {
      return this;
    }
  }
  const countdown = new Countdown();
  countdown.next();
  expect([[...clone(countdown)], [...countdown]]).toEqual([
    [2, 1],
    [2, 1],
  ]);
});

describe('closures', () => {
  test('are rebound in a copy of a copy', () => {
    const first = clone(new Label('a'));
    const second = clone(first);
    second.append.call(null, 'b');
    expect([first.draw(), second.draw()]).toEqual(['a', 'ab']);
  });

  test('that replaced an arrow field are shared', () => {
    const circle = new Circle([]);
    circle.grow = () => 0;
    expect(clone(circle).grow).toBe(circle.grow);
  });

  test('are rebound wherever the graph holds them, before or after their owner', () => {
    const [circle, label] = [new Circle([]), new Label('')];
    const listeners = new Set([circle.grow, label.append]);
    for (const graph of [
      { listeners, deep: [[{ circle, label }]] },
      { deep: [[{ circle, label }]], listeners },
    ]) {
      const copy = clone(graph);
      const [[owners]] = copy.deep;
      expect([...copy.listeners]).toEqual([owners.circle.grow, owners.label.append]);
      expect(owners.circle.grow).not.toBe(circle.grow);
    }
    expect([...clone(listeners)]).toEqual([...listeners]);
  });

  test('are rebound in private, accessor and computed fields, under another name, and only if they were bound', () => {
    const key = Symbol('key');
    @clone_dyn
    class Many {
      #arrow = () => this;
      accessor viaAccessor = () => this;
      [key] = () => this;
      renamed = this.method.bind(this);
      twice = this.#arrow.bind(this);
      #bound;
      constructor(binds) {
        if (binds) this.#bound = this.method.bind(this);
      }
      method() {
        return this;
      }
      all() {
        return [this.#arrow, this.viaAccessor, this[key], this.renamed, this.twice, this.#bound];
      }
    }
    const copy = clone(new Many(true));
    for (const closure of copy.all()) expect(closure()).toBe(copy);
    expect(clone(new Many(false)).all()[5]).toBeUndefined();
    expect(copy.all()[0].name).toBe('#arrow');
  });
});

test('@shared works on every kind of field', () => {
  const key = Symbol('key');
  @clone_dyn
  class Base {
    inherited = {};
  }
  @clone_dyn
  class Holder extends Base {
    /** @shared */ #hidden = {};
    /** @shared */ accessor viaAccessor = {};
    /** @shared */ [key] = {};
    /** @shared */ inherited: object;
    /** @shared */ arrow = () => this;
    readonly /** @shared */ handlers = { self: () => this };
    constructor(/** @shared */ readonly parameter = {}) {
      super();
      /** @shared */
      this.assigned = () => this;
    }
    all() {
      return [this.#hidden, this.viaAccessor, this[key], ...Object.values(this)];
    }
  }
  const holder = new Holder();
  const copy = clone(holder);
  expect(copy.all()).toHaveLength(8);
  for (const [index, value] of copy.all().entries()) expect(value).toBe(holder.all()[index]);
});

describe('own properties', () => {
  @clone_dyn
  class Point {
    x = { n: 1 };
    y = 2;
  }
  const symbol = Symbol('extra');
  test.each([
    ['added', (point) => Object.assign(point, { z: {}, [symbol]: {} })],
    ['deleted', (point) => delete point.x],
    ['reordered', (point) => delete point.x && (point.x = 5)],
    ['hidden', (point) => Object.defineProperty(point, 'x', { enumerable: false })],
    ['an accessor', (point) => Object.defineProperty(point, 'z', { get: () => 1, enumerable: true })],
    [
      'named __proto__',
      (point) => Object.defineProperty(point, '__proto__', Object.getOwnPropertyDescriptor(point, 'x')),
    ],
    ['frozen', Object.freeze],
    ['sealed', Object.seal],
    ['closed', Object.preventExtensions],
  ])('%s', (_, change) => {
    const point = new Point();
    change(point);
    const copy = clone(point);
    const describeAll = (object) =>
      Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)]);
    expect(describeAll(copy)).toEqual(describeAll(point));
    expect([Object.getPrototypeOf(copy), Object.isExtensible(copy)]).toEqual([
      Point.prototype,
      Object.isExtensible(point),
    ]);
    if (typeof point.x === 'object') expect(copy.x).not.toBe(point.x);
  });

  test('no setter runs', () => {
    const set = jest.fn();
    @clone_dyn
    class Guarded {
      constructor() {
        this.value = 1;
      }
      set value(value) {
        set(value);
      }
    }
    expect(Object.keys(clone(new Guarded()))).toEqual([]);
    expect(set.mock.calls).toEqual([[1]]);
  });
});

test('a mixin applied twice keeps both states', () => {
  function counted(Base) {
    @clone_dyn
    class Counted extends Base {
      #own = [Base.name];
      names() {
        return [...(super.names?.() ?? []), ...this.#own];
      }
    }
    return Counted;
  }
  const Inner = Object.defineProperty(counted(Object), 'name', { value: 'Inner' });
  expect(clone(new (counted(Inner))()).names()).toEqual(['Object', 'Inner']);
});

test('a toStringTag changes nothing', () => {
  @clone_dyn
  class Tagged {
    #size = 3;
    get [Symbol.toStringTag]() {
      return 'Map';
    }
    get size() {
      return this.#size;
    }
  }
  expect(clone(new Tagged()).size).toBe(3);
  expect(clone({ [Symbol.toStringTag]: 'Date', a: 1 }).a).toBe(1);
});

test('a list of 100,000 nodes linked by private fields', () => {
  @clone_dyn
  class Link {
    #next;
    constructor(next) {
      this.#next = next;
    }
    get next() {
      return this.#next;
    }
  }
  let head;
  for (let count = 0; count < 100_000; count++) head = new Link(head);
  let apart = 0;
  for (let copy = clone(head); copy; copy = copy.next, head = head.next) if (copy !== head) apart++;
  expect(apart).toBe(100_000);
});

test('a method that the constructor calls may do the binding', () => {
  @clone_dyn
  class Counter {
    count = 0;
    constructor() {
      this.#bindAll();
    }
    #bindAll() {
      this.next = this.next.bind(this);
    }
    next() {
      return ++this.count;
    }
  }
  const counter = new Counter();
  const { next } = clone(counter);
  expect([next(), next(), counter.count]).toEqual([1, 2, 0]);
});

test('a bound function is bound to the copy, wherever it was made and wherever it is kept', () => {
  function helper(...args) {
    return [this, ...args];
  }
  @clone_dyn
  class Panel {
    part = { m: helper };
    arrow = (...args) => [this, ...args];
    all = [
      this.m.bind(this),
      this.m.bind(this, 1),
      helper.bind(this),
      this.arrow.bind(null, 2),
      this.#make(),
    ];
    ofPart = this.part.m.bind(this.part);
    constructor() {
      for (const key of ['m']) this[key] = this[key].bind(this);
    }
    m(...args) {
      return [this, ...args];
    }
    #make() {
      return this.m.bind(this);
    }
    later() {
      this.all.push(this.m.bind(this));
    }
  }
  const panel = new Panel();
  panel.later();
  panel.all.push(helper.bind(panel, 3));
  const copy = clone(clone(panel));
  const results = [copy.m, ...copy.all].map((bound) => bound());
  expect(results.map(([self, ...args]) => [self === copy, ...args].join())).toEqual([
    'true',
    'true',
    'true,1',
    'true',
    'true,2',
    'true',
    'true',
    'true,3',
  ]);
  expect(copy.ofPart()[0]).toBe(copy.part);
  expect({ bind: (port) => port }.bind(80)).toBe(80);
});

describe('a closure that the build cannot refuse', () => {
  const makeSaver = (owner) => () => owner.items;
  const once = (action) => () => action();
  const install = (owner, action) => (owner.slot = action);

  @clone_dyn
  class Editor {
    items = [];
    listeners = [];
    /** @shared */ onClose;
    slot;
    tick() {}
    later() {
      this.slot = () => this.tick();
    }
    listen() {
      this.listeners.push({ run: () => this.tick() });
    }
    wrapLater() {
      this.slot = once(() => this.tick());
    }
    arrow = () => this.tick();
    wrapArrow() {
      this.slot = once(this.arrow);
    }
    wrapBound() {
      const bound = this.tick.bind(this);
      this.slot = once(bound);
    }
    declared() {
      const { items } = this;
      function add(item) {
        items.push(item);
      }
      this.slot = add;
    }
    handOut() {
      install(this, () => this.tick());
    }
    madeElsewhere() {
      this.slot = makeSaver(this);
    }
    throughVariable() {
      const { items } = this;
      this.slot = (item) => items.push(item);
    }
    throughAnother() {
      const inner = () => this.tick();
      this.slot = function () {
        inner();
      };
    }
    harmless(factor: number, outside: object) {
      const scale = (n) => [n * factor, outside];
      this.slot = scale;
      this.onClose = () => this.tick();
    }
  }

  test.each([
    ['later', ['slot']],
    ['listen', ['listeners', 0, 'run']],
    ['wrapLater', ['slot']],
    ['wrapArrow', ['slot']],
    ['wrapBound', ['slot']],
    ['declared', ['slot']],
    ['handOut', ['slot']],
    ['madeElsewhere', ['slot']],
    ['throughVariable', ['slot']],
    ['throughAnother', ['slot']],
  ])('is refused by clone once it is stored: %s', (method, path) => {
    const editor = new Editor();
    expect(clone(editor)).toEqual(Object.assign(new Editor(), { arrow: expect.any(Function) }));
    editor[method]();
    const message = expect.stringContaining('this closure uses the original, and so would the copy');
    expect(() => clone(editor)).toThrow(expect.objectContaining({ kind: 'NotCloneable', path, message }));
  });

  test('is shared if it uses nothing that is copied, or if its field is marked', () => {
    const editor = new Editor();
    editor.harmless(NaN, {});
    const copy = clone(editor);
    expect([copy.slot, copy.slot.name, copy.onClose]).toEqual([editor.slot, 'scale', editor.onClose]);
    editor.later();
    expect(clone({ callback: editor.slot }).callback).toBe(editor.slot);
  });

  test("a method that binds can be called by the base class's constructor", () => {
    @clone_dyn
    class Base {
      constructor() {
        this.setUp();
      }
      setUp() {}
    }
    @clone_dyn
    class Leaf extends Base {
      constructor() {
        super();
        this.setUp();
      }
      setUp() {
        this.self = this.self.bind(this);
      }
      self() {
        return this;
      }
    }
    const leaf = new Leaf();
    expect(leaf.self.call(null)).toBe(leaf);
    const copy = clone(leaf);
    expect(copy.self.call(null)).toBe(copy);
  });

  test.each([
    ['assigned', (editor) => (editor.slot = () => editor.tick())],
    ['pushed', (editor) => editor.listeners.push({ run: () => editor.tick() })],
    ['handed to a helper', (editor) => install(editor, () => editor.tick())],
    ['wrapped', (editor) => (editor.slot = once(() => editor.tick()))],
    ['made by a helper', (editor) => (editor.slot = makeSaver(editor))],
    [
      'named first',
      (editor) => {
        const tick = () => editor.tick();
        editor.slot = tick;
      },
    ],
    [
      'stored by a controller',
      (editor) =>
        new (class {
          editor = editor;
          constructor() {
            this.editor.slot = () => this.editor.tick();
          }
        })(),
    ],
    ['bound by a library', vm.runInThisContext('(editor) => (editor.tick = editor.tick.bind(editor))')],
  ])('is refused where outside code stored it: %s', (_, store) => {
    const editor = new Editor();
    store(editor);
    expect(() => clone(editor)).toThrow('this closure uses the original');
  });

  test('is refused in a plain object too, and by its whole path', () => {
    const counter = { count: 0, up: () => ++counter.count };
    expect(() => clone({ all: [counter] })).toThrow('at all.0.up: this closure uses the original');
  });

  test('is not mistaken for a function that answers to every key, or for one in a Map', () => {
    const client = new Proxy(() => {}, { get: () => client });
    const routes = new Map([['get', vm.runInThisContext('(function get() {}).bind(null)')]]);
    const copy = clone({ client, routes });
    expect([copy.client === client, copy.routes]).toEqual([true, routes]);
  });

  test('from outside is shared if it uses nothing that is copied', () => {
    const [editor, other] = [new Editor(), new Editor()];
    const log = () => other.tick();
    editor.listeners.push(log, other.tick.bind(other), Math.max, (a, b) => a - b);
    editor.onClose = () => editor.tick();
    const copy = clone(editor);
    expect([copy.listeners, copy.onClose, log.name]).toEqual([editor.listeners, editor.onClose, 'log']);
  });
});

test('@shared holds on an assignment in any method', () => {
  @clone_dyn
  class Sprite {
    attach(canvas) {
      /** @shared */ this.canvas = canvas;
      return this;
    }
  }
  const canvas = {};
  expect(clone(new Sprite().attach(canvas)).canvas).toBe(canvas);
});

test("@shared on another object's `this`, or in a remark, does not mark a field", () => {
  @clone_dyn
  class Sprite {
    state = {};
    helper() {
      // @shared state is never kept here.
      const helper = {
        init(state) {
          /** @shared */ this.state = state;
        },
      };
      return helper;
    }
  }
  const sprite = new Sprite();
  expect(clone(sprite).state).not.toBe(sprite.state);
});
