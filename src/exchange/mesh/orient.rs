//! Turning triangles to face one way, and finding whether they close.

use super::shell::{Shell, edges};

/// How a mesh hangs together.
pub struct Survey {
    /// For each triangle, whether it now faces against its surface's normal.
    pub is_turned: Vec<bool>,
    rims: usize,
    /// Edges with more than two triangles.
    branches: usize,
    is_one_sided: bool,
}

/// A triangle's use of an edge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    /// The lesser first.
    edge: [u32; 2],
    triangle: u32,
    is_forward: bool,
}

/// Triangles that can be reached from each other across edges that have just two.
#[derive(Clone, Default)]
struct Piece {
    triangles: Vec<usize>,
    is_open: bool,
}

impl Shell {
    /// Makes neighbours agree. A closed piece then faces outward, and an open one as most of its
    /// triangles did.
    pub fn orient(&mut self) -> Survey {
        let uses = self.uses();
        let by_edge = || uses.chunk_by(|a, b| a.edge == b.edge);
        // Side 2t is the front of triangle t, and side 2t + 1 its back.
        let mut sides = Groups::new(2 * self.triangles.len());
        let (mut rim_points, mut rims) = (Groups::new(self.points.len()), 0);
        for users in by_edge() {
            match *users {
                [Use { edge: [a, b], .. }] => rims += usize::from(!rim_points.join(a, b)),
                [a, b] => {
                    let front = 2 * b.triangle + u32::from(a.is_forward == b.is_forward);
                    sides.join(2 * a.triangle, front);
                    sides.join(2 * a.triangle + 1, front ^ 1);
                }
                _ => {}
            }
        }
        let (mut is_turned, mut is_one_sided) = (Vec::new(), false);
        let (mut pieces, mut piece_of) = (Vec::<Piece>::new(), Vec::<usize>::new());
        for triangle in 0..self.triangles.len() {
            // The least side of a group is one of the piece's first triangle.
            let [front, back] = [0, 1].map(|side| sides.least(2 * triangle as u32 + side));
            is_one_sided |= front == back;
            is_turned.push(front % 2 == 1);
            let piece = piece_of.get(front as usize / 2).copied().unwrap_or(pieces.len());
            pieces.resize(pieces.len().max(piece + 1), Piece::default());
            pieces[piece].triangles.push(triangle);
            piece_of.push(piece);
        }
        for users in by_edge().filter(|users| users.len() != 2) {
            let mut around: Vec<_> = users.iter().map(|u| piece_of[u.triangle as usize]).collect();
            around.sort_unstable();
            around
                .chunk_by(|a, b| a == b)
                .for_each(|own| pieces[own[0]].is_open |= own.len() % 2 == 1);
        }
        for piece in &pieces {
            if self.faces_backward(piece, &is_turned) {
                piece.triangles.iter().for_each(|&triangle| is_turned[triangle] ^= true);
            }
        }
        for (triangle, _) in self.triangles.iter_mut().zip(&is_turned).filter(|(_, is)| **is) {
            triangle.reverse();
        }
        let branches = by_edge().filter(|users| users.len() > 2).count();
        Survey { is_turned, rims, branches, is_one_sided }
    }

    /// Sorted by edge.
    fn uses(&self) -> Vec<Use> {
        let of_triangle = |(&corners, triangle): (&[u32; 3], u32)| {
            edges(corners).map(|[a, b]| Use {
                edge: [a.min(b), a.max(b)],
                triangle,
                is_forward: a < b,
            })
        };
        let mut uses: Vec<Use> = self.triangles.iter().zip(0..).flat_map(of_triangle).collect();
        uses.sort_unstable();
        uses
    }

    fn faces_backward(&self, piece: &Piece, is_turned: &[bool]) -> bool {
        let [origin, ..] = self.corners(self.triangles[piece.triangles[0]]);
        let vote = |&triangle: &usize| {
            let [a, b, c] = self.corners(self.triangles[triangle]).map(|point| point - origin);
            let size = if piece.is_open { 1.0 } else { a.dot(b.cross(c)) };
            if is_turned[triangle] { -size } else { size }
        };
        piece.triangles.iter().map(vote).sum::<f64>() < 0.0
    }
}

impl Survey {
    pub fn notes(&self) -> Vec<String> {
        let mut notes = vec![match self.rims {
            0 => "The mesh is closed.".into(),
            1 => "The mesh is not closed: it has 1 open rim.".into(),
            rims => format!("The mesh is not closed: it has {rims} open rims."),
        }];
        let remedy = "A slicer needs a closed one: give a revolved surface a wall, or close the rims with patches.";
        notes.extend((self.rims > 0).then(|| remedy.into()));
        notes.extend(
            (self.branches > 0).then(|| {
                format!("More than two triangles meet at {} of its edges.", self.branches)
            }),
        );
        notes.extend(self.is_one_sided.then(|| {
            "It has a part with only one side, whose triangles cannot all face one way.".into()
        }));
        notes
    }
}

/// Disjoint sets of numbers. Each number points to a lesser one of its set, or to itself.
struct Groups(Vec<u32>);

impl Groups {
    fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    fn least(&mut self, mut number: u32) -> u32 {
        while self.0[number as usize] != number {
            self.0[number as usize] = self.0[self.0[number as usize] as usize];
            number = self.0[number as usize];
        }
        number
    }

    /// Whether they were apart.
    fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.least(a), self.least(b));
        self.0[a.max(b) as usize] = a.min(b);
        a != b
    }
}
