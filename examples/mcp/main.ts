// Starts the server beside this file, then lists and calls its tools with the official SDK's client.
import path from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';

async function main(): Promise<void> {
  const client = new Client({ name: 'example', version: '1.0.0' });
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [path.join(__dirname, 'server.js')] }),
  );
  try {
    for (const { name, description, inputSchema } of (await client.listTools()).tools)
      console.log(`${name}: ${description}\n  ${JSON.stringify(inputSchema)}`);

    for (const call of [
      { name: 'add', arguments: { text: 'Buy milk', due: '2030-05-01T09:00:00+02:00' } },
      { name: 'add', arguments: { text: '', due: 'tomorrow' } },
      { name: 'search', arguments: { word: 'MILK' } },
    ]) {
      const { content, isError } = await client.callTool(call);
      for (const block of content)
        if (block.type === 'text') console.log(`${call.name} ${isError ? 'failed' : 'gave'}: ${block.text}`);
    }
  } finally {
    await client.close();
  }
}

void main();
