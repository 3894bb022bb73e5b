// A row is `{ id, tag, a, b, to: { c, d } }`. The tag is its hidden identity: plain data to the
// library, and the only thing by which the simulation knows a row. A leaf is one of its four values.

export const LEAVES = ['a', 'b', 'c', 'd'];

/** The top-level field that holds a leaf. */
export const fieldOf = (leaf) => (leaf === 'a' || leaf === 'b' ? leaf : 'to');

/** A leaf's value in a row or a patch, or `undefined`. */
export const leafOf = (row, leaf) => (fieldOf(leaf) === leaf ? row[leaf] : row.to?.[leaf]);

export const leavesIn = (patch) => LEAVES.filter((leaf) => leafOf(patch, leaf) !== undefined);

export const patchOf = (row, leaf, value) =>
  fieldOf(leaf) === leaf ? { [leaf]: value } : { to: { ...row.to, [leaf]: value } };

export const newRow = (tag) => ({
  tag,
  a: `${tag}a`,
  b: `${tag}b`,
  to: { c: `${tag}c`, d: `${tag}d` },
});

export const copyOf = (row) => (row.to ? { ...row, to: { ...row.to } } : { ...row });

export const valuesOf = (row) => LEAVES.map((leaf) => leafOf(row, leaf) ?? '-').join(' ');

/** As `tag#id(a b c d)`, without the values if the row was made with them. */
export function describe(row) {
  const values = valuesOf(row);
  return `${row.tag}#${row.id}${values === valuesOf(newRow(row.tag)) ? '' : `(${values})`}`;
}
