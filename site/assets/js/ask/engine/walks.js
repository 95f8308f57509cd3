// Counting the walks through a list of layers. A vector has a BigInt for each state of a layer.

export function unit(layer, place) {
  return layer.states.map((_, other) => (other === place ? 1n : 0n));
}

// `visit` sees each layer with the vector that enters it.
export function forward(layers, vector, visit) {
  for (let at = 0; at < layers.length - 1; at++) {
    visit?.(layers[at], vector);
    const next = new Array(layers[at + 1].states.length).fill(0n);
    for (const { from, to, move } of layers[at].edges) {
      if (!vector[from]) continue;
      const ways = move.weight === 1n ? vector[from] : vector[from] * move.weight;
      next[to] = next[to] ? next[to] + ways : ways;
    }
    vector = next;
  }
  return vector;
}

export function backward(layers, vector) {
  for (const layer of layers.slice(0, -1).reverse()) {
    const earlier = new Array(layer.states.length).fill(0n);
    for (const { from, to, move } of layer.edges) if (vector[to]) earlier[from] += vector[to] * move.weight;
    vector = earlier;
  }
  return vector;
}

// Applies `change` to a vector of zeros and ones until it stays as it is.
export function settled(vector, change) {
  for (let marks = vector.map(mark); ;) {
    const next = change(marks).map(mark);
    if (next.every((value, place) => value === marks[place])) return marks;
    marks = next;
  }
}

// Drops the edges that lead to no marked state of the last layer.
export function prune(layers, marks) {
  for (let at = layers.length - 2; at >= 0; at--) {
    layers[at].edges = layers[at].edges.filter(({ to }) => marks[to]);
    marks = backward(layers.slice(at, at + 2), marks);
  }
}

const mark = (value) => (value ? 1n : 0n);
