/** A node that reaches twice this many children is cut into nodes of this many. */
const WIDTH = 32;

/** What can be in a tree. */
export interface Child {
  /** Belongs to `CountedTree`: the node that holds it, or `undefined` while it is in no tree. */
  parent: TreeNode | undefined;
}

export interface TreeNode extends Child {
  /** Items in a leaf; other nodes elsewhere. */
  children: Child[];
  readonly isLeaf: boolean;
  /** The number of items below it. */
  size: number;
}

/**
 * A sequence in which finding an item or its position, inserting and removing all take
 * logarithmic time: a B-tree whose nodes count their items. Nodes are dropped when they are empty,
 * and never merged.
 */
export class CountedTree<Item extends Child> {
  #root = createNode([], true);
  // The leaf that was used last, and the position of its first item. Work near it needs no search.
  // Every edit happens in this leaf, so the position stays right.
  #leaf = this.#root;
  #leafStart = 0;

  get length(): number {
    return this.#root.size;
  }

  at(position: number): Item | undefined {
    const isInside = position !== null && position >= 0 && position < this.#root.size;
    return isInside
      ? (this.#seek(position).children[position - this.#leafStart] as Item)
      : undefined;
  }

  /** The position of an item that is in the tree. */
  positionOf(item: Item): number {
    const leaf = item.parent!;
    if (leaf !== this.#leaf) {
      let start = 0;
      for (let node = leaf; node.parent; node = node.parent) {
        const siblings = node.parent.children as TreeNode[];
        for (let i = 0; siblings[i] !== node; i++) start += siblings[i].size;
      }
      this.#leaf = leaf;
      this.#leafStart = start;
    }
    return this.#leafStart + leaf.children.indexOf(item);
  }

  /** An array of what `pick` gives for each item. */
  map<V>(pick: (item: Item) => V): V[] {
    const picked = new Array<V>(this.length);
    let count = 0;
    const visit = ({ children, isLeaf }: TreeNode): void => {
      if (isLeaf) for (const item of children) picked[count++] = pick(item as Item);
      else for (const node of children) visit(node as TreeNode);
    };
    visit(this.#root);
    return picked;
  }

  insert(position: number, items: Item[]): void {
    const leaf = this.#seek(Math.max(0, position - 1));
    resize(leaf, items.length);
    this.#adopt(leaf, position - this.#leafStart, items);
  }

  /** Removes an item that is in the tree, and returns the position that it had. */
  remove(item: Item): number {
    const position = this.positionOf(item);
    resize(this.#leaf, -1);
    // A node goes with its last child.
    let emptied = detach(item, position - this.#leafStart);
    while (!emptied.size && emptied.parent) {
      emptied = detach(emptied, emptied.parent.children.indexOf(emptied));
    }
    if (!emptied.size && !emptied.isLeaf) this.#root = createNode([], true);
    return position;
  }

  /** Goes to the leaf that holds a position. */
  #seek(position: number): TreeNode {
    let node = this.#leaf;
    let start = this.#leafStart;
    if (position >= start && position < start + node.size) return node;
    for (node = this.#root, start = 0; !node.isLeaf;) {
      const children = node.children as TreeNode[];
      let i = 0;
      while (position >= start + children[i].size) start += children[i++].size;
      node = children[i];
    }
    this.#leafStart = start;
    return (this.#leaf = node);
  }

  /** Gives a node more children, which its size counts already, and splits it if it is full. */
  #adopt(node: TreeNode, index: number, added: Child[]): void {
    if (added.length === 1) insertAt(node.children, index, added[0]);
    else node.children = node.children.slice(0, index).concat(added, node.children.slice(index));
    const { children } = node;
    // Any further ones go to the new siblings.
    for (let i = 0; i < added.length && i < 2 * WIDTH; i++) added[i].parent = node;
    if (children.length < 2 * WIDTH) return;

    const parent = node.parent ?? (this.#root = createNode([node], false));
    const siblings: TreeNode[] = [];
    for (let i = WIDTH; i < children.length; i += WIDTH) {
      const sibling = createNode(children.slice(i, i + WIDTH), node.isLeaf);
      node.size -= sibling.size;
      siblings.push(sibling);
    }
    node.children = children.slice(0, WIDTH);
    this.#adopt(parent, parent.children.indexOf(node) + 1, siblings);
  }
}

function createNode(children: Child[], isLeaf: boolean): TreeNode {
  const node: TreeNode = { parent: undefined, children, isLeaf, size: 0 };
  for (const child of children) {
    child.parent = node;
    node.size += isLeaf ? 1 : (child as TreeNode).size;
  }
  return node;
}

function resize(leaf: TreeNode, change: number): void {
  for (let node: TreeNode | undefined = leaf; node; node = node.parent) node.size += change;
}

/** Takes a child away from its parent, and returns the parent. */
function detach(child: Child, index: number): TreeNode {
  const parent = child.parent!;
  removeAt(parent.children, index);
  child.parent = undefined;
  return parent;
}

// At the ends of an array, engines have far quicker ways than `splice`.

export function removeAt(items: unknown[], index: number): void {
  if (index + 1 === items.length) items.pop();
  else if (index) items.splice(index, 1);
  else items.shift();
}

export function insertAt(items: unknown[], index: number, item: unknown): void {
  if (index === items.length) items.push(item);
  else items.splice(index, 0, item);
}
