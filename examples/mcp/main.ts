// Starts the server beside this file, then lists and calls its tools with the official SDK's client.
import path from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';

async function main(): Promise<void> {
  const client = new Client({ name: 'example', version: '1.0.0' });
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [path.join(__dirname, 'server.js')] }),
  );
  try {
    for (const { name, description, inputSchema } of (await client.listTools()).tools)
      console.log(`${name}: ${description}\n  ${JSON.stringify(inputSchema)}`);

    for (const call of [
      { name: 'add', arguments: { note: { text: 'Buy milk', due: '2030-05-01T09:00:00+02:00' } } },
      { name: 'add', arguments: { note: { text: 'Call back', due: 'tomorrow' } } },
      { name: 'search', arguments: { word: 'MILK' } },
    ]) {
      const { content, isError } = await client.callTool(call);
      for (const { text } of Array.isArray(content) ? content : [])
        console.log(`${call.name} ${isError ? 'failed' : 'gave'}: ${text}`);
    }
  } finally {
    await client.close();
  }
}

void main();
