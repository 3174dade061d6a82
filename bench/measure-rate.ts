/** The entry of a process that measures one row of the speed benchmark. */
import { rates } from './rates.ts';

// Both harnesses run the target without the cost of capturing a stack for each exception.
Error.stackTraceLimit = 0;
const [name, python] = process.argv.slice(2);
console.log(await rates[name](python));
