// Serves the notes in a worker or a process. One that listens prints its port.
const { parentPort } = require('node:worker_threads');
const { handler, serve } = require('dynkit/rpc');
const { calls, makeNotes } = require('./notes');

const notes = makeNotes();
const options = {
  context: () => 'ada',
  onError: () => notes.events().push('reported'),
  maxMessageBytes: 1 << 20,
};
const kind = process.argv[2];

if (parentPort) serve(calls, notes, parentPort, options);
else if (kind === 'child') serve(calls, notes, process, options);
else if (kind === 'ws') {
  const server = new (require('ws').WebSocketServer)({ host: '127.0.0.1', port: 0 }, () =>
    console.log(server.address().port),
  );
  server.on('connection', (socket) => serve(calls, notes, socket, options));
} else {
  const answer = handler(calls, notes, {
    ...options,
    context: async (request) => request.headers.get('x-user'),
  });
  const app = new (require('hono').Hono)().all('/rpc', ({ req }) => answer(req.raw));
  require('@hono/node-server').serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) =>
    console.log(port),
  );
}
