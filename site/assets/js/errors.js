// A failure whose message is written for the visitor. Anything else is a bug.
export class Refusal extends Error {}

// A good question, which only the command can answer.
export class Beyond extends Refusal {}
export class TooLarge extends Beyond {}

// What `read` gives, or null if it refuses.
export function orNull(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}
