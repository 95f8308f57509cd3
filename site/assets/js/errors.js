// A failure whose message is written for the visitor. Anything else is a bug.
export class Refusal extends Error {}
