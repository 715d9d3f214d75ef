//! `spec/trail.md`: points in a scanner's order.

use crate::symbols::{Event, Source, Tally, natural, signed, uniform};
use crate::traversal::{Mesh, Point, Vertex, area};
use crate::{Int, Result, floor};

/// Reads a trail of `points` points, and then inserts them.
pub(crate) fn read(
    source: &mut dyn Source,
    points: Int,
    top: Int,
    mesh: &mut Mesh,
    visits: &mut usize,
) -> Result<()> {
    // Nothing is set aside for `points`: the list grows only as far as the bytes back it.
    let (mut model, mut trail) = (Model::default(), Vec::new());
    for _ in 0..points {
        trail.push(model.point(source, mesh, top)?);
    }
    join(source, &trail, mesh, visits)
}

/// "The model".
#[derive(Default)]
struct Model {
    last: [Int; 3],
    pace: Point,
    paces: Int,
    lean: [Int; 2],
    squares: Int,
    before: Int,
    rough: Int,
    steps: [Tally; 4],
    rise: [[Tally; 16]; 2],
    miss: [[Tally; 5]; 2],
}

fn share(source: &mut dyn Source, a: Int, b: Int, c: Int) -> Int {
    let unclamped = if c == 0 { 0 } else { floor(2 * a * b + c, 2 * c) };
    source.tell(Event::Share(unclamped));
    unclamped.clamp(-(1 << 30), 1 << 30)
}

fn fade(sum: Int, n: Int) -> Int {
    sum - floor(sum, 32) + n
}

impl Model {
    /// "A point".
    fn point(&mut self, source: &mut dyn Source, mesh: &Mesh, top: Int) -> Result<Vertex> {
        let steps = natural(source, "steps", &mut self.steps[self.before.min(3) as usize])?;
        let turn = steps == 0 && uniform(source, "turn", 2)? == 1;
        source.tell(Event::Guess(2, self.last[2]));
        let tally = &mut self.rise[usize::from(steps == 1)][(self.rough / 8).min(15) as usize];
        let rise = signed(source, "rise", tally)?;
        let (d, m) = self.offset(source, steps, rise)?;

        self.last = [self.last[0] + d[0], self.last[1] + d[1], self.last[2] + rise];
        let [x, y, z] = self.last;
        source.must(mesh.inside([x, y]), "a trail's point is not inside the rectangle")?;
        source.must((0..=top).contains(&z), "a trail's height is out of range")?;

        if steps == 1 {
            self.lean = [0, 1].map(|k| fade(self.lean[k], rise * m[k]));
            self.squares = fade(self.squares, rise * rise);
        }
        if turn {
            (self.pace, self.paces) = (d.map(|d| 32 * d), 32);
        }
        if steps > 0 {
            self.pace = [0, 1].map(|axis| fade(self.pace[axis], 32 * d[axis]));
            self.paces = fade(self.paces, 32 * steps);
        }
        self.rough += 2 * Int::from((2 * rise.abs() + 1).ilog2());
        self.rough -= self.rough / 5;
        self.before = steps;
        Ok(Vertex { at: [x, y], z: Some(z) })
    }

    /// `d`, and `m0` and `m1`.
    fn offset(&mut self, source: &mut dyn Source, steps: Int, rise: Int) -> Result<(Point, [Int; 2])> {
        let Self { last, pace, paces, lean, squares, .. } = *self;
        let (i, j) = if pace[1].abs() > pace[0].abs() { (1, 0) } else { (0, 1) };
        let (mut d, mut m) = ([0; 2], [0; 2]);
        if steps == 0 {
            for (k, axis) in [i, j].into_iter().enumerate() {
                source.tell(Event::Guess(axis, last[axis]));
                d[axis] = signed(source, "miss", &mut self.miss[k][4])?;
            }
            return Ok((d, m));
        }
        source.tell(Event::Along(i, pace[i]));
        let kind = steps.ilog2().min(3) as usize;
        for (k, axis) in [i, j].into_iter().enumerate() {
            let along = match k {
                0 => share(source, steps, pace[i], paces),
                _ => share(source, d[i], pace[j] * pace[i].signum(), pace[i].abs()),
            };
            let leaning = share(source, rise, lean[k], squares);
            source.tell(Event::Guess(axis, last[axis] + along + leaning));
            m[k] = leaning + signed(source, "miss", &mut self.miss[k][kind])?;
            d[axis] = along + m[k];
        }
        Ok((d, m))
    }
}

/// "Joining the mesh".
fn join(source: &mut dyn Source, trail: &[Vertex], mesh: &mut Mesh, visits: &mut usize) -> Result<()> {
    let most = 1024 * (mesh.vertices.len() + trail.len());
    let mut visit = |source: &mut dyn Source, triangles: usize| {
        *visits += 16 * triangles;
        source.tell(Event::Visits(*visits, most));
        source.must(*visits <= most, "a trail makes too many visits")
    };
    let mut host = 0;
    for &vertex in trail {
        while let Some(next) = towards(mesh, host, vertex.at) {
            host = next;
            visit(source, 1)?;
        }
        if mesh.points(host).contains(&vertex.at) {
            source.must(false, "a trail's point is a vertex already")?;
            continue;
        }
        let outline = mesh.outline(host, vertex.at);
        mesh.insert(vertex, &outline);
        source.tell(Event::Inserted(vertex, outline.len()));
        visit(source, outline.len())?;
    }
    Ok(())
}

/// The slot across the lowest-numbered edge that has `p` beyond it.
fn towards(mesh: &Mesh, slot: usize, p: Point) -> Option<usize> {
    let corners = mesh.points(slot);
    let k = (0..3).find(|&k| area([corners[k], corners[(k + 1) % 3], p]) < 0)?;
    mesh.across(mesh.slots[slot].edge(k)).map(|(next, _)| next)
}
