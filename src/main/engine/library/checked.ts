/** Checks what a caller of the library gives, who may have no type checker. */
import { z } from 'zod';
import { Refusal } from '../../../shared/problem.ts';

export const id = z.union([z.string(), z.number()], 'expected an id, as a string or a number').transform(String);

export function checked<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new Refusal(
    'invalid-option',
    `Invalid ${z.core.toDotPath(path) || what}: ${message.replace(/^Invalid input: /, '')}.`,
    { option: String(path.at(0) ?? what) },
  );
}
