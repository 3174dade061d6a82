import { limits } from './limits.ts';
import { operationNames } from './operations.ts';

/** Definitions for any JSON Schema that holds a program, to be placed under `definitions`. */
export const programDefinitions = {
  program: { type: 'array', maxItems: limits.steps, items: { $ref: '#/definitions/expression' } },
  expression: {
    description: 'None, a bool, a small int, the name of a register, or an operation followed by its arguments.',
    type: ['null', 'boolean', 'integer', 'string', 'array'],
    minItems: 1,
    items: [{ enum: operationNames }],
    additionalItems: { $ref: '#/definitions/expression' },
  },
};

export const programReference = { $ref: '#/definitions/program' };
