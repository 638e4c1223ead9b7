"use strict";

Object.defineProperty(exports, "__esModule", {
  value: true
});
exports.attempt = attempt;
function attempt(action) {
  try {
    return action();
  } catch (error) {
    const {
      name,
      kind
    } = error;
    return `${name} ${kind}`;
  }
}