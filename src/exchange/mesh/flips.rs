//! Taking out the triangles that rounding has flattened, without opening the mesh.

use std::collections::HashMap;

use super::shell::{Shell, edges};

impl Shell {
    /// A triangle with two equal corners goes, and its neighbours meet along what is left of it.
    pub fn drop_collapsed(&mut self) {
        self.triangles.retain(|&[a, b, c]| a != b && b != c && c != a);
    }

    /// A triangle whose corners lie on a line goes too, but its middle corner has to split the
    /// triangle across its long edge. No point of the mesh moves. Needs an oriented mesh.
    pub fn flip_flattened(&mut self) {
        // Each round that does anything leaves fewer of them.
        while self.flip_some() {}
    }

    fn flip_some(&mut self) -> bool {
        let is_flat = |index: &usize| self.normal(self.triangles[*index]).is_none();
        let flat: Vec<usize> = (0..self.triangles.len()).filter(is_flat).collect();
        if flat.is_empty() {
            return false;
        }
        let mut across: HashMap<[u32; 2], Option<usize>> = HashMap::new();
        for &index in &flat {
            let [a, b, _] = self.long_edge_first(self.triangles[index]);
            across.insert([b, a], None);
        }
        for (index, &triangle) in self.triangles.iter().enumerate() {
            for edge in edges(triangle) {
                across.entry(edge).and_modify(|found| *found = Some(index));
            }
        }
        let (mut has_flipped, mut on_rim) = (false, Vec::new());
        for index in flat {
            let [a, b, middle] = self.long_edge_first(self.triangles[index]);
            let Some(other) = across[&[b, a]] else {
                on_rim.push(index);
                continue;
            };
            // An earlier flip may have taken the edge to another triangle.
            let neighbour = self.triangles[other];
            let Some(side) = edges(neighbour).iter().position(|&edge| edge == [b, a]) else {
                continue;
            };
            let apex = neighbour[(side + 2) % 3];
            let halves = [[b, middle, apex], [middle, a, apex]];
            if [neighbour, halves[0], halves[1]].iter().all(|&one| self.normal(one).is_some()) {
                [self.triangles[index], self.triangles[other]] = halves;
                has_flipped = true;
            }
        }
        for &index in on_rim.iter().rev() {
            self.triangles.swap_remove(index);
        }
        has_flipped || !on_rim.is_empty()
    }

    fn long_edge_first(&self, [a, b, c]: [u32; 3]) -> [u32; 3] {
        let length = |triangle: [u32; 3]| {
            let [from, to, _] = self.corners(triangle);
            from.distance_squared(to)
        };
        let longer = |best, next| if length(next) > length(best) { next } else { best };
        [[b, c, a], [c, a, b]].into_iter().fold([a, b, c], longer)
    }
}
