//! The mesh through every edit, on small lattices, where most points share a line or a circle.

use std::collections::BTreeSet;

use quickcheck::{Gen, QuickCheck, Testable};

use super::*;

const RECT: Rect = Rect { min: [0, 0], max: [11, 11] };

/// A failure is shrunk to the fewest and smallest points that still show it.
fn holds(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(60, 1)).tests(300).quickcheck(property);
}

fn point((x, y): (u8, u8)) -> Point {
    Position::at((x % 12).into(), (y % 12).into()).with(0)
}

/// The vertex at `p`, which is inserted if need be.
fn vertex(editor: &mut Editor, p: Point) -> Vertex {
    let host = editor.locate(Vertex(0), p);
    let found = editor.mesh.vertices(host).into_iter().find(|&v| editor.mesh.point(v) == p);
    found.unwrap_or_else(|| editor.insert(host, p).0)
}

fn editor_of(points: impl IntoIterator<Item = Point>) -> Editor {
    let mut editor = Editor::new(Mesh::new(RECT, [0; 4]));
    for p in points {
        vertex(&mut editor, p);
        assert_eq!(editor.check(), Ok(()));
    }
    editor
}

/// The triangles by position alone.
fn shapes(editor: &Editor) -> BTreeSet<BTreeSet<(i32, i32)>> {
    editor.triangles().map(|slot| editor.mesh.corners(slot).map(Point::rank).into()).collect()
}

#[test]
fn the_order_of_insertion_does_not_matter() {
    holds(
        (|points: Vec<(u8, u8)>| {
            let points = points.into_iter().map(point);
            shapes(&editor_of(points.clone())) == shapes(&editor_of(points.rev()))
        }) as fn(_) -> _,
    );
}

#[test]
fn removal_leaves_the_mesh_of_the_other_vertices() {
    holds(
        (|kept: Vec<(u8, u8)>, extra: Vec<(u8, u8)>| {
            let before = editor_of(kept.into_iter().map(point));
            let (mut editor, mut hole) = (before.clone(), Hole::default());
            let added: BTreeSet<_> = extra.into_iter().map(|p| vertex(&mut editor, point(p))).collect();
            for v in added.into_iter().filter(|v| v.index() >= before.vertex_count()) {
                editor.open(v, &mut hole);
                assert!(editor.patch(&mut hole, |_| true));
                editor.remove(v, &mut hole);
                assert_eq!(editor.check(), Ok(()));
            }
            shapes(&editor) == shapes(&before)
        }) as fn(_, _) -> _,
    );
}

#[test]
fn a_trial_finds_the_cavity_that_insertion_fills() {
    holds(
        (|points: Vec<(u8, u8)>, p: (u8, u8)| {
            let (mut editor, mut cavity, p) =
                (editor_of(points.into_iter().map(point)), Cavity::default(), point(p));
            if editor.mesh.points.contains(&p) {
                return true;
            }
            let host = editor.locate(Vertex(0), p);
            editor.dig(host, p, &mut cavity);
            let (_, fan) = editor.insert(host, p);
            let made: BTreeSet<_> =
                editor.mesh.fan(fan).map(|slot| editor.mesh.vertices(slot)).map(|[a, b, _]| [a, b]).collect();
            made == cavity.outline.into_iter().collect()
        }) as fn(_, _) -> _,
    );
}

#[test]
fn the_flips_of_relaxing_bring_forced_edges_back() {
    holds(
        (|points: Vec<(u8, u8)>, lines: Vec<(u8, u8)>| {
            let mut editor = editor_of(points.into_iter().map(point));
            let (delaunay, count) = (shapes(&editor), editor.vertex_count());
            for (a, b) in lines {
                // A line that crosses an earlier one stops there.
                let _ = editor.force(
                    Vertex::at(usize::from(a) % count),
                    Vertex::at(usize::from(b) % count),
                    false,
                );
                assert_eq!(editor.check(), Ok(()));
            }
            let (forced, exceptions) = (shapes(&editor), editor.relax());
            assert_eq!((editor.check(), shapes(&editor)), (Ok(()), delaunay));
            for [a, b] in exceptions.flips.into_iter().flatten() {
                editor.flip(editor.edge(a, b).expect("a flip names an edge"));
            }
            shapes(&editor) == forced
        }) as fn(_, _) -> _,
    );
}

#[test]
fn sorting_moves_each_triangle_where_it_says() {
    holds(
        (|points: Vec<(u8, u8)>| {
            let before = editor_of(points.into_iter().map(point)).mesh;
            let mut mesh = before.clone();
            let moves = mesh.sort(12, |p| p.y as usize);
            assert_eq!(mesh.check(true), Ok(()));
            mesh.slots().map(|slot| mesh.corners(slot)[0].y).is_sorted()
                && before.slots().all(|slot| before.vertices(slot) == mesh.vertices(moves[slot]))
        }) as fn(_) -> _,
    );
}

#[test]
fn a_sweep_follows_the_curve_over_any_span() {
    holds(
        (|points: BTreeSet<(u16, u16)>| {
            let mesh = Mesh::new(Rect { min: [-1; 2], max: [1 << 16; 2] }, [0; 4]);
            let editor =
                Editor::of(mesh, points.iter().map(|&(x, y)| Point { x: x.into(), y: y.into(), z: 0 }));
            let key = |vertex: &Vertex| {
                let [x, y] = editor.mesh.point(*vertex).minus(Position::at(-1, -1));
                (0..17).map(|bit| ((x >> bit & 1) + 2 * (y >> bit & 1)) << (2 * bit)).sum::<i64>()
            };
            let keys: Vec<_> = editor.sweep().iter().map(key).collect();
            keys.len() == points.len() && keys.is_sorted_by(|a, b| a < b)
        }) as fn(_) -> _,
    );
}

#[test]
fn a_plane_rasterizes_to_itself_in_any_window() {
    holds(
        (|points: Vec<(u8, u8)>, left: i8, top: i8| {
            let plane = |x: i32, y: i32| 3 * x + 5 * y;
            let (editor, [left, top]) =
                (editor_of(points.into_iter().map(point)), [left, top].map(|n| i32::from(n % 14)));
            let lifted =
                editor.triangles().map(|slot| editor.mesh.corners(slot).map(|p| p.with(plane(p.x, p.y))));
            (0..).zip(rasterize(lifted, [left.into(), top.into()], [9, 9])).all(|(k, z)| {
                let (x, y) = (left + k % 9, top + k / 9);
                if RECT.contains(Position::at(x, y)) { z == plane(x, y).into() } else { z.is_nan() }
            })
        }) as fn(_, _, _) -> _,
    );
}

#[test]
fn the_check_finds_each_kind_of_flaw() {
    let sound = editor_of([point((5, 4)), point((7, 8))]).mesh;
    let flaw = |mesh: &Mesh| mesh.check(true).map_err(|flaw| flaw.0);
    let edge =
        sound.slots().flat_map(Triangle::edges).find(|&edge| sound.can_flip(edge)).expect("one can flip");

    let mut mesh = sound.clone();
    mesh.flip(edge);
    assert_eq!((mesh.check(false), flaw(&mesh)), (Ok(()), Err("a circle holds a vertex")));

    let mut mesh = sound.clone();
    mesh.points[4].x = 30;
    assert_eq!(mesh.check(false).map_err(|flaw| flaw.0), Err("a triangle is flat or turned over"));

    let mut mesh = sound.clone();
    mesh.triangles[edge.triangle()].twins[edge.corner()] = edge;
    assert_eq!(flaw(&mesh), Err("an edge and its twin differ"));
}
