// One interceptor gives OpenTelemetry a span for every kind of method, with the spans of its work beneath it.
import { type Context, context, type Span, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import type { Interceptor, InvocationInfo } from 'dynkit';
import { intercept } from 'dynkit/macro';

const exporter = new InMemorySpanExporter();
const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
const tracer = provider.getTracer('orders');
context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());

function start({ funcName }: InvocationInfo): [Span, Context] {
  const span = tracer.startSpan(String(funcName));
  return [span, trace.setSpan(context.active(), span)];
}

function failed(span: Span, error: unknown): never {
  span.setStatus({ code: SpanStatusCode.ERROR, message: String(error) });
  throw error;
}

/** A generator runs in the context of whoever asks for its next item, so each step is put back into its span. */
function within(active: Context, stream: AsyncIterable<unknown>): AsyncIterable<unknown> {
  const iterator = stream[Symbol.asyncIterator]();
  const steps: AsyncIterator<unknown> = {
    next: (value) => context.with(active, () => iterator.next(value)),
    return: async (value) => context.with(active, () => iterator.return?.(value) ?? { done: true, value }),
    throw: (error) => context.with(active, () => iterator.throw?.(error) ?? Promise.reject(error)),
  };
  return { [Symbol.asyncIterator]: () => steps };
}

const tracing: Interceptor = {
  call(call) {
    const [span, active] = start(call);
    try {
      return context.with(active, () => call.proceed());
    } catch (error) {
      return failed(span, error);
    } finally {
      span.end();
    }
  },
  async callAsync(call) {
    const [span, active] = start(call);
    try {
      return await context.with(active, () => call.proceed());
    } catch (error) {
      return failed(span, error);
    } finally {
      span.end();
    }
  },
  async *callStream(call) {
    const [span, active] = start(call);
    try {
      return yield* within(
        active,
        context.with(active, () => call.proceed()),
      );
    } catch (error) {
      return failed(span, error);
    } finally {
      span.end();
    }
  },
};

@intercept(tracing)
class Orders {
  price(id: number): number {
    return id * 10;
  }
  total(): number {
    return this.price(1) + this.price(2);
  }
  async load(id: number): Promise<number> {
    await new Promise((resolve) => setTimeout(resolve, 1));
    return this.price(id);
  }
  async *scan(): AsyncGenerator<number> {
    try {
      for (let id = 1; id <= 2; id++) yield await this.load(id);
      throw new Error('The cursor was lost.');
    } finally {
      this.release();
    }
  }
  release(): void {}
}

/** Spans are listed as they ended, so one that ended before its children would miss them here. */
function print(parent: string | undefined, before: number, indent: string): void {
  exporter
    .getFinishedSpans()
    .slice(0, before)
    .forEach((span, at) => {
      if (span.parentSpanContext?.spanId !== parent) return;
      console.log(`${indent}${span.name}${span.status.message ? `: ${span.status.message}` : ''}`);
      print(span.spanContext().spanId, at, `${indent}  `);
    });
}

async function main(): Promise<void> {
  const orders = new Orders();
  orders.total();
  await orders.load(1);
  try {
    for await (const price of orders.scan()) if (price < 0) break;
  } catch {
    // The span has the error.
  }
  for await (const price of orders.scan()) if (price > 0) break;
  await provider.forceFlush();
  print(undefined, Infinity, '  ');
}

void main();
