import { runExample } from '../support/examples';

test.each(['json-rpc', 'sql', 'mcp'])('examples/%s', (name) => {
  expect(runExample(name)).toMatchSnapshot();
});
