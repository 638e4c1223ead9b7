"use strict";

var _host = require("./host.js");
var _proxies = require("./proxies.js");
var _validation = require("./validation.js");
async function main() {
  return {
    host: await (0, _host.host)(),
    proxies: await (0, _proxies.proxies)(),
    schemas: (0, _validation.schemas)(),
    calls: await (0, _validation.calls)(),
    decodedTwice: (0, _validation.decodedTwice)(),
    copies: (0, _validation.copies)()
  };
}
main().then(result => console.log(JSON.stringify(result)));