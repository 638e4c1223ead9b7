import { createServer, type Server } from 'node:http';
import { text } from 'node:stream/consumers';
import { DynamicCallError } from 'dynkit';
import { dynamic_call } from 'dynkit/macro';
import {
  createJSONRPCErrorResponse,
  type JSONRPCErrorResponse,
  type JSONRPCID,
  JSONRPCServer,
} from 'json-rpc-2.0';
import type { Calendar, User } from './calendar';

/** JSON-RPC leaves these codes to the application. */
const APPLICATION_ERROR = -32000;
const NOT_SIGNED_IN = -32001;

const CalendarCalls = dynamic_call<Calendar>({ validate: true, nested: true });

function errorResponse(id: JSONRPCID, error: Error): JSONRPCErrorResponse {
  if (!(error instanceof DynamicCallError))
    return createJSONRPCErrorResponse(id, APPLICATION_ERROR, error.message);
  if (error.kind === 'MissingContext') return createJSONRPCErrorResponse(id, NOT_SIGNED_IN, 'Sign in first.');
  return createJSONRPCErrorResponse(id, error.code, error.message, error.issues);
}

/** `sessions` has the user of each token. */
export function serve(calendar: Calendar, sessions: ReadonlyMap<string, User>): Server {
  const rpc = new JSONRPCServer<User | undefined>({ errorListener() {} });
  for (const { name } of CalendarCalls.methods())
    rpc.addMethod(name, (params, user) => CalendarCalls.callDynamicMut(calendar, name, params, user));
  rpc.mapErrorToJSONRPCErrorResponse = errorResponse;

  return createServer((request, response) => {
    const user = sessions.get(request.headers.authorization?.replace(/^Bearer /, '') ?? '');
    text(request)
      .then((body) => rpc.receiveJSON(body, user))
      .then((reply) => {
        if (reply) response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(reply));
        else response.writeHead(204).end();
      })
      .catch(() => response.writeHead(500).end());
  });
}
