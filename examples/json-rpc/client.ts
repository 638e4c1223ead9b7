import type { InvocationInfo, Remote } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { JSONRPCClient } from 'json-rpc-2.0';
import type { Calendar } from './calendar';

export function connect(url: string, token?: string): JSONRPCClient {
  const headers = token ? { authorization: `Bearer ${token}` } : undefined;
  const rpc: JSONRPCClient = new JSONRPCClient(async (request) => {
    const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(request) });
    rpc.receive(await response.json());
  });
  return rpc;
}

/** Knows no interface, so it can serve any. */
class OverRpc {
  constructor(private readonly rpc: JSONRPCClient) {}

  async callAsync(invocation: InvocationInfo<unknown, true>): Promise<unknown> {
    const params = invocation.argValues.map((value, index) => invocation.getArgType(index).encode(value));
    const name = [...invocation.path, invocation.funcName].join('.');
    return invocation.returnType.decode(await this.rpc.request(name, params));
  }
}

// The constraints are the server's to check.
export const CalendarClient = dynamic_proxy<Remote<Calendar, true>, typeof OverRpc>(OverRpc, {
  codecs: true,
  validate: false,
});
