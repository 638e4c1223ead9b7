import { createServer, type Server } from 'node:http';
import { text } from 'node:stream/consumers';
import { DynamicCallError } from 'dynkit';
import { dynamic_call } from 'dynkit/macro';
import { createJSONRPCErrorResponse, JSONRPCServer } from 'json-rpc-2.0';
import type { Calendar } from './calendar';

/** JSON-RPC leaves this code to the application. */
const APPLICATION_ERROR = -32000;

const CalendarCalls = dynamic_call<Calendar>();

export function serve(calendar: Calendar): Server {
  const rpc = new JSONRPCServer({ errorListener() {} });
  for (const { name } of CalendarCalls.methods())
    rpc.addMethod(name, (params) => CalendarCalls.callDynamicMut(calendar, name, params));
  rpc.mapErrorToJSONRPCErrorResponse = (id, error: Error) =>
    createJSONRPCErrorResponse(
      id,
      error instanceof DynamicCallError ? error.code : APPLICATION_ERROR,
      error.message,
    );

  return createServer((request, response) => {
    text(request)
      .then((body) => rpc.receiveJSON(body))
      .then((reply) => {
        if (reply) response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(reply));
        else response.writeHead(204).end();
      })
      .catch(() => response.writeHead(500).end());
  });
}
