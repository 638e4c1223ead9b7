import 'reflect-metadata';
import { Inject, Injectable, Module, SetMetadata } from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import type { Interceptor } from 'dynkit';
import { intercept } from 'dynkit/macro';

const seen: string[] = [];
const tracing: Interceptor = (invocation) => (seen.push(String(invocation.funcName)), invocation.proceed());
const retry: Interceptor = {
  callAsync: (invocation) => invocation.proceed().catch(() => invocation.proceed()),
};

@Injectable()
class Stock {
  #attempts = 0;

  async reserve(item: string): Promise<string> {
    if (++this.#attempts === 1) throw new Error('busy');
    return item;
  }
}

@Injectable()
@intercept(tracing)
class Orders {
  constructor(
    private readonly stock: Stock,
    @Inject('PREFIX') private readonly prefix: string,
  ) {}

  onModuleInit(): void {}

  @SetMetadata('role', 'clerk')
  @intercept(retry)
  async place(item: string): Promise<string> {
    return this.label(await this.stock.reserve(item));
  }

  label(item: string): string {
    return this.prefix + item;
  }
}

@Module({ providers: [Stock, Orders, { provide: 'PREFIX', useValue: 'order of ' }] })
class Shop {}

const app = await NestFactory.createApplicationContext(Shop, { logger: false, abortOnError: false });
const orders = app.get(Orders);
const parameters: Function[] = Reflect.getMetadata('design:paramtypes', Orders.prototype, 'place');
console.log(
  JSON.stringify({
    result: await orders.place('tea'),
    seen,
    isInstance: orders instanceof Orders,
    role: app.get(Reflector).get('role', orders.place),
    parameters: parameters.map(({ name }) => name),
  }),
);
await app.close();
