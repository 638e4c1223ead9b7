// Serves an interface as MCP tools, over standard input and output.
import { McpServer } from '@modelcontextprotocol/server';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { dynamic_call } from 'dynkit/macro';
import { MemoryNotebook, type Notebook } from './notebook';

const NotebookCalls = dynamic_call<Notebook>({ validate: true, flatten: true });
const notebook = new MemoryNotebook();
const server = new McpServer({ name: 'notebook', version: '1.0.0' });

for (const { name, description, params, result, selfType } of NotebookCalls.methods()) {
  const annotations = { readOnlyHint: selfType === 'ref' };
  server.registerTool(
    name,
    { description, inputSchema: params, outputSchema: result, annotations },
    async (args) => {
      const json = await NotebookCalls.callDynamicMut(notebook, name, args);
      return { content: [{ type: 'text', text: JSON.stringify(json) }], structuredContent: json };
    },
  );
}

void server.connect(new StdioServerTransport());
