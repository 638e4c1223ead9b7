import type { InvocationInfo, Remote } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { JSONRPCClient } from 'json-rpc-2.0';
import type { Calendar } from './calendar';

export function connect(url: string): JSONRPCClient {
  const rpc: JSONRPCClient = new JSONRPCClient(async (request) => {
    const response = await fetch(url, { method: 'POST', body: JSON.stringify(request) });
    rpc.receive(await response.json());
  });
  return rpc;
}

/** Knows no interface, so it can serve any. */
class OverRpc {
  constructor(private readonly rpc: JSONRPCClient) {}

  async callAsync(invocation: InvocationInfo<unknown, true>): Promise<unknown> {
    const params = invocation.argValues.map((value, index) => invocation.getArgType(index).encode(value));
    return invocation.returnType.decode(await this.rpc.request(String(invocation.funcName), params));
  }
}

export const CalendarClient = dynamic_proxy<Remote<Calendar>, typeof OverRpc>(OverRpc, { codecs: true });
