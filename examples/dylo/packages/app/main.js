const { DEFAULT_LANGUAGE, load, UnknownLanguageError } = require('highlight');

const heavyFiles = () => Object.keys(require.cache).filter((file) => file.includes('highlight.js')).length;

async function main() {
  console.log(`Imported the consumer. Its default language is ${DEFAULT_LANGUAGE}.`);
  console.log(`Files of highlight.js in memory: ${heavyFiles()}`);

  const highlighter = await load();
  console.log(`Loaded the implementation. It knows ${highlighter.languages().length} languages.`);
  console.log(`Files of highlight.js in memory: ${heavyFiles()}`);
  console.log(highlighter.highlight('let n = 1').html);
  console.log(`It takes options of type ${highlighter.optionsType()}.`);

  try {
    highlighter.highlight('', { language: 'klingon' });
  } catch (error) {
    console.log(`${error.message} The consumer's class matches: ${error instanceof UnknownLanguageError}`);
  }
}

void main();
