/** A binary heap of tree nodes, nearest first. */
export class NodeQueue {
  size = 0;
  private readonly nodes: number[] = [];
  private readonly distances: number[] = [];

  push(node: number, distance: number): void {
    let slot = this.size++;
    for (; slot > 0 && this.distances[(slot - 1) >> 1] > distance; slot = (slot - 1) >> 1) {
      this.put(slot, this.nodes[(slot - 1) >> 1], this.distances[(slot - 1) >> 1]);
    }
    this.put(slot, node, distance);
  }

  pop(): number {
    const { nodes, distances } = this;
    const nearest = nodes[0];
    const last = --this.size;
    let slot = 0;
    for (let child = 1; child < last; child = 2 * slot + 1) {
      if (child + 1 < last && distances[child + 1] < distances[child]) child++;
      if (distances[child] >= distances[last]) break;
      this.put(slot, nodes[child], distances[child]);
      slot = child;
    }
    this.put(slot, nodes[last], distances[last]);
    return nearest;
  }

  private put(slot: number, node: number, distance: number): void {
    this.nodes[slot] = node;
    this.distances[slot] = distance;
  }
}
