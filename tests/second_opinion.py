"""A slow second checker for single trees, written from docs/format.md with none of the checker's
code. It tells whether a changed tree that the checker accepts is really another proof."""

from fourcert._model.shape import third_corners


class Patch:
    def __init__(self, degrees, faces):
        self.degrees, self.faces = [set(text) for text in degrees], set(map(tuple, faces))

    def third(self):
        return third_corners(self.faces)

    def holds(self, z, mirrored, side, dart):
        """`z` is [ring, rotations]. Search for the homomorphism by rotating around vertices."""
        ring, rows = z
        rotation = {v: row[::-1] if mirrored else row for v, row in enumerate(rows, ring)}
        kept = set(rotation) | {rows[0][0]}
        for row in rows:
            if sum(row[i - 1] < ring <= row[i] for i in range(len(row))) > 1:
                kept.add(sorted(row)[side])
        faces = [(v, r[i - 1], r[i]) for v, r in rotation.items() for i in range(len(r))]
        faces, third = [face for face in faces if kept.issuperset(face)], self.third()
        image = {ring: dart[0], rows[0][0]: dart[1]}
        for _ in kept:
            for a, b, c in (face[i:] + face[:i] for face in faces for i in range(3)):
                if a in image and b in image:
                    corner = third.get((image[a], image[b]))
                    if corner is None or image.setdefault(c, corner) != corner:
                        return False
        center = sum(a == 0 for a, _ in third)
        return all(
            self.degrees[image[v]] == {str(len(row))}
            if len(row) < 9
            else (image[v], center) == (0, len(row))
            for v, row in rotation.items()
        )


def is_proof(tree, patch, configurations, other_leaf):
    """For trees of splits. `other_leaf(node, degrees)` judges what is not a configuration."""
    if tree[0] == "split":
        _, v, chosen, *branches = tree
        whole = patch.degrees[v]
        for part, branch in zip([whole & set(chosen), whole - set(chosen)], branches, strict=True):
            patch.degrees[v] = part
            if not is_proof(branch, patch, configurations, other_leaf):
                return False
        patch.degrees[v] = whole
        return True
    if tree[0] == "configuration":
        return patch.holds(configurations[tree[1]], tree[2], tree[3], tree[4:])
    return other_leaf(tree, ["".join(sorted(degrees)) for degrees in patch.degrees])
