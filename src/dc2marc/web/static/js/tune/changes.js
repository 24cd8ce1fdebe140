// Compares a record with the one that the unedited crosswalk gives.

/** Returns rows of `{ field, index, change, was }`. A removed field has no index. */
export function compare(before, after) {
  const unmatched = new Set(before);
  const byText = Map.groupBy(before, (field) => JSON.stringify(field));
  const rows = after.map((field, index) => {
    const same = byText.get(JSON.stringify(field))?.shift();
    return { field, index, change: unmatched.delete(same) ? null : "added" };
  });
  for (const field of unmatched) {
    const row = rows.find((other) => other.change === "added" && other.field.tag === field.tag);
    if (row) Object.assign(row, { change: "changed", was: field });
    else rows.push({ field, change: "removed" });
  }
  const place = ({ field: { tag } }) => (tag === "LDR" ? -1 : Number(tag));
  return rows.sort((one, other) => place(one) - place(other));
}
