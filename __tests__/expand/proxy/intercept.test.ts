import { EventEmitter } from 'node:events';
import { clone, only } from 'dynkit';
import { clone_dyn, intercept } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { nodeRequire, Project } from '../../support/project';

let log = [];
beforeEach(() => (log = []));
const trace = (label) => (call) => {
  log.push(`${label} ${String(call.funcName)}`);
  return call.proceed();
};
const SIZE = Symbol('size');

class Base {
  inherited() {
    return 'base';
  }
  count(): number {
    return 100;
  }
}

@intercept(trace('class'))
class Orders<T> extends Base {
  #items: T[] = [];

  @intercept(trace('outer'), trace('middle'))
  @intercept(trace('inner'))
  async place(item: T): Promise<number> {
    this.add(item);
    return this.count();
  }
  override count() {
    return super.count() + this.#items.length;
  }
  private add(item: T) {
    this.#items.push(item);
  }
  /** @skip */
  debug() {
    return 'debug';
  }
  *[SIZE]() {
    yield this.#items.length;
  }
  @intercept(trace('static'))
  static open(): Orders<string> {
    return new this();
  }
}

test("calls on this are seen, and the class's interceptors run outside the method's", async () => {
  const orders = Orders.open();
  expect(await orders.place('tea')).toBe(101);
  expect(log).toEqual([
    'static open',
    'class place',
    'outer place',
    'middle place',
    'inner place',
    'class count',
  ]);
  expect(orders).toBeInstanceOf(Orders);
});

test('it wraps the public instance methods, apart from @skip ones', () => {
  const orders = new Orders();
  expect([orders.inherited(), orders.debug(), ...orders[SIZE]()]).toEqual(['base', 'debug', 0]);
  expect(log).toEqual(['class inherited', 'class Symbol(size)']);
  expect([orders.place.name, orders.place.length, Object.keys(Orders.prototype)]).toEqual(['place', 1, []]);
});

test('an invocation describes the call, overloads too, and both its objects are the instance', async () => {
  const seen = [];
  class Reader {
    /** @route GET */
    read(/** @path */ id: number): Promise<string>;
    read(name: string): string;
    @intercept((call) => seen.push(call) && call.proceed())
    read(key: number | string) {
      return typeof key === 'number' ? Promise.resolve('by id') : 'by name';
    }
  }
  const reader = new Reader();
  expect([await reader.read(1), reader.read('a')]).toEqual(['by id', 'by name']);
  expect(seen[0]).toMatchObject({
    isAsync: true,
    argNames: ['id'],
    tags: { route: 'GET' },
    argTags: [{ path: '' }],
  });
  expect(seen[1]).toMatchObject({ isAsync: false, argNames: ['name'] });
  expect([seen[0].target === reader, seen[0].proxy === reader]).toEqual([true, true]);
  expect(reader.read.call(undefined, 'a')).toBe('by name');
});

test('each evaluation of a class has its own interceptors, before its static fields are made', () => {
  const make = (...chain) => {
    @intercept(...chain)
    class Numbers {
      static first = new Numbers().one();
      one() {
        return 1;
      }
      two() {
        return 2;
      }
    }
    return Numbers;
  };
  const [A, B] = [make(() => 10), make(only(['two'], () => 20))];
  expect([A.first, new A().two(), B.first, new B().two()]).toEqual([10, 10, 1, 20]);
  expect(thrownBy(() => make(only(['three'], () => 0))).kind).toBe('InvalidArgument');
  expect(thrownBy(() => make(undefined)).message).toMatch(/^@intercept on Numbers takes interceptors/);
});

test('it works beside @clone_dyn', () => {
  @clone_dyn
  @intercept(trace('a'))
  class Counter {
    #count = 0;
    next() {
      return ++this.#count;
    }
  }
  const counter = new Counter();
  counter.next();
  expect([clone(counter).next(), counter.next(), log.length]).toEqual([2, 2, 3]);
});

const project = new Project({
  'main.ts': `\uFEFFimport { intercept } from 'dynkit/macro';
    const route = (first: any, _: any, descriptor?: any) => void ((descriptor?.value ?? first).route = '/');
    const named = (cls: any): any => class extends cls { label = 'named'; };
    @named @intercept((call) => '<' + call.proceed() + '>')
    class Page {
      constructor(public title = () => 'title') {}
      @route @intercept((call) => call.proceed() + '!') render() { return 'page'; }
    }
    const page: any = new Page();
    console.log(JSON.stringify([page.render(), page.render.route, page.label, page.title()]));`,
  'plain.js': `import { intercept } from 'dynkit/macro';
    @intercept(() => 'denied')
    class Users {
      constructor(given) { this.wipe = () => 'ran'; this.given = given; Object.assign(this, { purge() {} }); }
    }
    const users = new Users(() => 'ran');
    console.log(users.wipe(), users.given(), users.purge());`,
});

test.each(['legacy', '2023-11'])('%s decorators, and what they put on a method, keep working', (version) => {
  const plugins = [[nodeRequire.resolve('@babel/plugin-proposal-decorators'), { version }]];
  const printed = project.evaluate(project.compile('main.ts', { plugins }));
  expect(JSON.parse(printed)).toEqual(['<page!>', '/', 'named', '<title>']);
});

test('in plain JavaScript, the functions that a constructor assigns are intercepted', () => {
  expect(project.evaluate(project.compile('plain.js'))).toBe('denied denied denied\n');
});

describe('a public function that the constructor sets', () => {
  const deny = () => 'denied';
  const ran = () => 'ran';
  type Action = () => string;

  test("is intercepted as a parameter property, a base's too, before the constructor can hand it out", () => {
    class Store {
      constructor(public inherited: Action) {}
    }
    @intercept(deny)
    class Users extends Store {
      early: string;
      constructor(
        public wipe: Action,
        readonly vague: Function,
        /** @skip */ public skipped: Action,
        protected hidden: Action,
        public data: unknown,
        public Model: typeof Store,
        public absent?: Action,
      ) {
        super(ran);
        this.early = this.wipe();
      }
    }
    const users = new Users(ran, ran, ran, ran, ran, Store);
    expect([users.wipe(), users.vague(), users.inherited(), users.early]).toEqual(Array(4).fill('denied'));
    expect([users.skipped, users.hidden, users.data, users.Model, users.absent]).toEqual([
      ran,
      ran,
      ran,
      Store,
      undefined,
    ]);
  });

  test('is intercepted however it is assigned', () => {
    const mixIn = (object) => (object.mixed = ran);
    /* oxlint-disable no-unsafe-declaration-merging, no-this-alias */
    interface Users {
      merged(): string;
    }
    @intercept(deny)
    class Users {
      declared!: Action;
      withDefault = ran;
      computed?: Action;
      destructured: Action;
      aliased!: Action;
      mixed!: Action;
      fallback?: Action;
      loose: any;
      size = 0;
      constructor(given) {
        expect(Object.assign(this as object, given)).toBe(this);
        for (const name of ['computed']) this[name] = ran;
        ({ ran: this.destructured } = { ran });
        (this as any).cast = ran;
        this.fallback ??= ran;
        this.loose = ran;
        const self = this;
        self.aliased = ran;
        mixIn(this);
      }
      replaced() {
        return 'ran';
      }
    }
    /* oxlint-enable no-unsafe-declaration-merging, no-this-alias */
    const given = { declared: ran, withDefault: ran, merged: ran, replaced: ran, undeclared: ran };
    const users = new Users({ ...given, size: 2, Model: Base });
    const names = [
      ...Object.keys(given),
      ...'computed destructured cast fallback loose aliased mixed'.split(' '),
    ];
    expect(names.filter((name) => users[name]() !== 'denied')).toEqual([]);
    expect([users.size, users.Model]).toEqual([2, Base]);
  });

  test('has its own name and tags, and meets each decorator once and in order', () => {
    const observe = (object) => Object.defineProperty(object, 'save', { value: object.save.bind(object) });
    const role = (call) => (log.push(`role ${call.tags.role}`), call.proceed());
    @intercept(role)
    class Users {
      save = ran;
      /** @role admin */
      @intercept(trace('field'))
      wipe!: Action;
      constructor() {
        Object.assign(this, { wipe: this.save });
        this.list = this.list.bind(this);
        observe(this);
      }
      list() {}
    }
    const users = new Users();
    users.wipe();
    users.save();
    users.list();
    expect(log).toEqual(['role admin', 'field wipe', ...Array(3).fill('role undefined')]);
  });

  test('shares its members with the function that was given', () => {
    const app = Object.assign(() => app.route, {
      route: 'none',
      add(route: string) {
        this.route = route;
      },
    });
    @intercept(trace('a'))
    class Server {
      constructor(readonly handle: typeof app) {}
    }
    const server = new Server(app);
    server.handle.add('/');
    expect([server.handle(), app.route, log]).toEqual(['/', '/', ['a handle']]);
  });

  test('can still be constructed', () => {
    function Point() {}
    Point.prototype.x = 1;
    @intercept(deny)
    class Shapes {
      constructor(readonly Shape: any) {}
      draw() {}
    }
    const { Shape } = new Shapes(Point);
    expect([new Shape().x, new Point() instanceof Shape, Shape()]).toEqual([1, true, 'denied']);
  });

  test('is the same as a parameter and as its property', () => {
    const listeners = new Set();
    @intercept(trace('a'))
    class Watcher {
      constructor(readonly onChange: Action) {
        listeners.add(onChange);
      }
      stop() {
        return listeners.delete(this.onChange);
      }
    }
    expect(new Watcher(ran).stop()).toBe(true);
  });

  test('is an error where other code has frozen it', () => {
    const freeze = (object) => Object.freeze(Object.assign(object, { wipe: ran }));
    @intercept(deny)
    class Users {
      wipe!: Action;
      constructor() {
        freeze(this);
      }
    }
    expect(thrownBy(() => new Users()).message).toBe(
      '@intercept cannot wrap Users.wipe, which is frozen. Assign it in the class first, or mark it /** @skip */.',
    );
  });

  test('has a copy as its target when it is called on one', () => {
    @clone_dyn
    @intercept((call) => call.target)
    class Users {
      constructor(public find: () => unknown) {}
    }
    const copy = clone(new Users(ran));
    expect(copy.find()).toBe(copy);
  });
});

test('a function that a method puts in a field is intercepted, and one that it is handed stays as it is', () => {
  @intercept(only(['wipe'], () => 'denied'))
  class Users {
    wipe!: () => string;
    start() {
      [1].forEach(() => (this.wipe = () => 'wiped'));
    }
    replace(wipe: () => string) {
      this.wipe = wipe;
    }
  }
  const users = new Users();
  users.start();
  expect(users.wipe()).toBe('denied');
  users.replace(String);
  expect(users.wipe).toBe(String);
});

test("inherited methods and function fields are intercepted once, and Node's own are not", () => {
  const shared = trace('shared');
  @intercept(shared)
  class Crud extends EventEmitter {
    purge = () => 'purged';
    remove() {
      return 'removed';
    }
    list() {
      return 'all';
    }
    protected guard() {}
  }
  /** @role admin */
  @intercept(only({ tag: 'role' }, trace('users')), shared)
  class Users extends Crud {
    wipe = () => 'wiped';
    routes = { wipe: this.wipe };
    assigned: () => string;
    /** @skip */
    skipped = () => 'skipped';
    constructor() {
      super();
      this.assigned = () => 'assigned';
    }
  }
  const users = new Users();
  const { wipe } = users.routes;
  expect([users.remove(), users.purge(), wipe(), users.assigned(), users.skipped(), wipe.name]).toEqual([
    'removed',
    'purged',
    'wiped',
    'assigned',
    'skipped',
    'wipe',
  ]);
  users.emit('event');
  users.guard();
  expect(log).toEqual(
    ['remove', 'purge', 'wipe', 'assigned'].flatMap((name) => [`users ${name}`, `shared ${name}`]),
  );
  jest.spyOn(Crud.prototype, 'list').mockReturnValue('spied');
  expect([users.list(), Object.keys(users).includes('remove')]).toEqual(['spied', false]);
});

test('it stands on an accessor or a field, and a static method can be detached', () => {
  class User {
    #name = 'a';
    @intercept(trace('get'))
    get name() {
      return this.#name;
    }
    @intercept((call) => ((call.argValues[0] += call.kind), call.proceed()))
    set name(value) {
      this.#name = value;
    }
    @intercept(trace('field'))
    static make = () => new User();
    @intercept(trace('static'))
    static parse(text: string) {
      return Number(text);
    }
  }
  const user = User.make();
  user.name = 'b ';
  expect([user.name, ['1'].map(User.parse)]).toEqual(['b set', [1]]);
  expect(log).toEqual(['field make', 'get name', 'static parse']);
});

test("a copy's arrow functions are intercepted and act on the copy", () => {
  @intercept(trace('a'))
  @clone_dyn
  class Counter {
    count = 0;
    next = () => ++this.count;
  }
  const counter = new Counter();
  const copy = clone(counter);
  expect([copy.next(), copy.next(), counter.count, log.length]).toEqual([1, 2, 0, 2]);
});

describe('a tag on a member that the class decorator does not reach', () => {
  const define =
    (member, inherited = '') =>
    () => {
      const project = new Project({
        'main.ts': `import { only } from 'dynkit'; import { intercept } from 'dynkit/macro';
        const guard = only({ tag: 'role' }, (call) => call.funcName);
        class Base { ${inherited} }
        @intercept(guard) class Staff extends Base { /** @role admin */ fire(): string { return ''; }\n${member} }
        console.log(new Staff().fire(), (new Staff() as any).pay);`,
      });
      return project.evaluate(project.compile('main.ts'));
    };

  test.each([
    'get pay() { return 1; }',
    'static pay() {}',
    'protected pay() {}',
    'pay = 1;',
    'pay!: number;',
    'static pay(): void; static pay(all?: 1) {}',
    '#pay() {}',
  ])('is refused on %s', (member) => {
    expect(define(`/** @role admin */ ${member}`)).toThrow(
      /aimed by tag at Staff\.#?pay, but @intercept on a class reaches only public instance methods\. Put @intercept on that member/,
    );
  });

  test('is refused on an inherited getter, unless its own class guards it', () => {
    const getter = 'get pay(): unknown { return 1; }';
    expect(define('', `/** @role admin */ ${getter}`)).toThrow('aimed by tag at Staff.pay');
    expect(define('', `/** @role admin */ @intercept(guard) ${getter}`)()).toBe('fire pay\n');
  });

  test.each([
    ['/** @role admin */ @intercept(guard) get pay(): unknown { return 1; }', 'fire pay\n'],
    ['/** @cached */ get pay() { return 1; }', 'fire 1\n'],
    ['/** @skip @role admin */ pay = 1;', 'fire 1\n'],
  ])('is no fault in %s', (member, printed) => {
    expect(define(member)()).toBe(printed);
  });
});
