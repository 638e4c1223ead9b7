import type { DynamicProxy, InvocationInfo } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';

interface Calculator {
  add(a: number, b: number): number;
  subtract(a: number, b: number): number;
}

class Arithmetic implements DynamicProxy<Calculator> {
  call(invocation: InvocationInfo<Calculator>): void {
    const [a, b] = invocation.argValues;
    invocation.setReturnValue(invocation.funcName === 'add' ? a + b : a - b);
  }
}

// A subclass of Arithmetic with an `add` and a `subtract`, both of which go to `call`.
const Calc = dynamic_proxy<Calculator>(Arithmetic);
const calculator = new Calc();

console.log(`6 + 7 = ${calculator.add(6, 7)}`);
console.log(`8 - 3 = ${calculator.subtract(8, 3)}`);
