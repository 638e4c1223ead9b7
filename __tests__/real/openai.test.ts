import type { Interceptor } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import OpenAI, { APIPromise } from 'openai';
import { expect, test } from 'vitest';

const OpenAIProxy = dynamic_proxy<OpenAI>({ nested: ['chat.completions', 'files'] });
const request = { model: 'small', messages: [] };

function answer(url: URL, body: { stream?: boolean }): Response {
  if (url.pathname.endsWith('/files')) {
    const isFirst = !url.searchParams.has('after');
    return Response.json({ data: [{ id: isFirst ? 'a' : 'b' }], has_more: isFirst });
  }
  if (!body.stream) return Response.json({ id: 'whole' }, { headers: { 'x-request-id': 'r1' } });
  const events = ['{"id":"one"}', '{"id":"two"}', '[DONE]'].map((data) => `data: ${data}\n\n`);
  return new Response(events.join(''), { headers: { 'content-type': 'text/event-stream' } });
}

/** A client whose first request fails, unless `failures` says otherwise. */
function connect(interceptor: Interceptor, failures = 1): OpenAI {
  const fetch = async (url: unknown, init?: RequestInit) =>
    failures-- > 0
      ? Response.json({ error: { message: 'busy' } }, { status: 503 })
      : answer(new URL(url as string), JSON.parse((init?.body ?? '{}') as string));
  return new OpenAIProxy(
    interceptor,
    new OpenAI({ apiKey: 'none', baseURL: 'http://127.0.0.1/v1', maxRetries: 0, fetch }),
  );
}

const retries: Record<string, Interceptor> = {
  chained: { callAsync: (call) => call.proceed().catch(() => call.proceed()) },
  async: {
    async callAsync(call) {
      try {
        return await call.proceed();
      } catch {
        return call.proceed();
      }
    },
  },
};

test.each(Object.entries(retries))('a %s retry runs, and the result keeps its methods', async (_, retry) => {
  expect((await connect(retry).chat.completions.create(request)).id).toBe('whole');
  const { data, response, request_id } = await connect(retry).chat.completions.create(request).withResponse();
  expect([data.id, response.status, request_id]).toEqual(['whole', 200, 'r1']);
  await expect(connect(retry, 2).chat.completions.create(request).withResponse()).rejects.toThrow('busy');
});

test.each(Object.entries(retries))('after a %s retry, a stream and a list iterate', async (_, retry) => {
  const ids: string[] = [];
  for await (const { id } of await connect(retry).chat.completions.create({ ...request, stream: true }))
    ids.push(id);
  for await (const { id } of connect(retry).files.list()) ids.push(id);
  expect(ids).toEqual(['one', 'two', 'a', 'b']);
});

test("a promise that is only passed on is the client's own, with its body unread", async () => {
  const result = connect((call) => call.proceed(), 0).chat.completions.create(request);
  expect(result).toBeInstanceOf(APIPromise);
  expect(await (await result.asResponse()).json()).toEqual({ id: 'whole' });
});
