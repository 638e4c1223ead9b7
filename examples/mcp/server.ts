// Serves an interface as MCP tools, over standard input and output.
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { CallToolRequestSchema, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { DynamicCallError } from 'dynkit';
import { dynamic_call } from 'dynkit/macro';
import { MemoryNotebook, type Notebook } from './notebook';

const NotebookCalls = dynamic_call<Notebook>({ schemas: true });
const notebook = new MemoryNotebook();
const server = new Server({ name: 'notebook', version: '1.0.0' }, { capabilities: { tools: {} } });

server.setRequestHandler(ListToolsRequestSchema, () => ({
  tools: NotebookCalls.methods().map(({ name, description, paramsSchema, selfType }) => ({
    name,
    description,
    inputSchema: paramsSchema,
    annotations: { readOnlyHint: selfType === 'ref' },
  })),
}));

server.setRequestHandler(CallToolRequestSchema, async ({ params }) => {
  try {
    const result = await NotebookCalls.callDynamicMut(notebook, params.name, params.arguments);
    return { content: [{ type: 'text', text: JSON.stringify(result) }] };
  } catch (error) {
    // An unknown tool is an error of the protocol. A model can correct its arguments, so it gets to read those.
    if (!(error instanceof DynamicCallError) || error.kind === 'NoSuchMethod') throw error;
    return { isError: true, content: [{ type: 'text', text: error.message }] };
  }
});

void server.connect(new StdioServerTransport());
