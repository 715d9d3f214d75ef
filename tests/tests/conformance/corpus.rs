//! The frozen vectors, through both decoders.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use tinz::{Error, Limits, Selection, Terrain};
use tinz_conformance::symbols::Event;
use tinz_conformance::{decode, decode_watched, listing};

use crate::check::{assert_both_refuse, assert_decoders_agree, pushed};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name)
}

pub fn vector(name: &str) -> Vec<u8> {
    fs::read(path(&format!("corpus/{name}.tinz"))).unwrap()
}

fn stems(folder: &str) -> BTreeSet<PathBuf> {
    let files = fs::read_dir(path("corpus").join(folder)).unwrap();
    files.map(|entry| entry.unwrap().path().with_extension("")).collect()
}

fn selected<'a>(bytes: &'a [u8], selection: Selection) -> tinz::Result<Terrain<&'a [u8]>> {
    let mut terrain = Terrain::open(bytes, Limits::default())?;
    terrain.select(selection).map(|_| terrain)
}

/// Holds each vector of a folder against its expected result, and then gives it to `check`.
fn for_vectors(folder: &str, check: fn(&[u8])) {
    let stems = stems(folder);
    assert!(!stems.is_empty());
    let fails = |stem: &&PathBuf| {
        let test = || {
            let bytes = fs::read(stem.with_extension("tinz")).unwrap();
            assert_eq!(listing::expected(&bytes), fs::read_to_string(stem.with_extension("txt")).unwrap());
            check(&bytes);
        };
        std::panic::catch_unwind(test).is_err()
    };
    let failed: Vec<_> = stems.iter().filter(fails).filter_map(|stem| stem.file_name()).collect();
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
fn no_vector_is_removed_changed_or_unlisted() {
    let mut found = BTreeSet::new();
    for folder in ["valid", "invalid"] {
        for stem in stems(folder) {
            let [bytes, result] = ["tinz", "txt"].map(|kind| fs::read(stem.with_extension(kind)).unwrap());
            let name = format!("{folder}/{}", stem.file_name().unwrap().display());
            found.insert(listing::seal(&name, &bytes, &result));
            if folder == "valid" {
                let world = fs::read(stem.with_extension("world")).unwrap();
                found.insert(listing::seal(&format!("{name}.world"), &bytes, &world));
            }
        }
    }
    let frozen = fs::read_to_string(path("corpus/frozen.txt")).unwrap().lines().map(str::to_owned).collect();
    let differing: Vec<_> = found.symmetric_difference(&frozen).collect();
    assert!(differing.is_empty(), "the vectors are not those of corpus/frozen.txt: {differing:#?}");
}

#[test]
fn a_seal_notices_a_change_that_mends_its_own_crc() {
    let seal =
        |payload: &[u8]| listing::seal("", &[payload, &crc32fast::hash(payload).to_le_bytes()].concat(), b"");
    assert_ne!(seal(b"one"), seal(b"two"));
}

#[test]
fn valid_vectors_keep_their_meshes() {
    for_vectors("valid", |bytes| {
        assert_decoders_agree(bytes);
        selected(bytes, Selection::default()).and_then(|terrain| terrain.surface()).unwrap();
    });
}

#[test]
fn valid_vectors_keep_their_place_in_the_world() {
    for stem in stems("valid") {
        let bytes = fs::read(stem.with_extension("tinz")).unwrap();
        let stated = fs::read_to_string(stem.with_extension("world")).unwrap();
        assert_eq!(listing::world(&decode(&bytes).unwrap()), stated, "{stem:?}");

        let header = pushed(&bytes).header().unwrap().clone();
        let tin =
            pushed(&bytes[..header.levels()[header.mesh_levels() - 1].end_byte as usize]).tin().unwrap();
        for line in stated.lines() {
            let (word, numbers) = line.split_once(' ').unwrap();
            let numbers: Vec<f64> = numbers.split(' ').map(|number| number.parse().unwrap()).collect();
            let holds = match (word, &numbers[..]) {
                ("reversed", &[flag]) => {
                    let t = header.georef().transform;
                    (t[1] * t[5] < t[2] * t[4]) == (flag == 1.0)
                }
                ("max_error", &[error]) => header.finest().max_error == error,
                ("w", &[x, y, _, east, north, height]) => {
                    header.georef().to_world(x, y) == [east, north]
                        && tin.vertices.contains(&[east, north, height])
                }
                _ => false,
            };
            assert!(holds, "{stem:?}: {line}");
        }
    }
}

#[test]
fn invalid_vectors_are_refused() {
    for_vectors("invalid", |bytes| {
        assert_both_refuse(bytes);
        assert!(tinz::decode(bytes).is_err());
        let whole = || selected(bytes, Selection::default());
        assert!(whole().and_then(|terrain| terrain.mesh()).is_err());
        assert!(whole().and_then(|terrain| terrain.raster()).is_err());
        assert!(whole().and_then(|terrain| terrain.surface()).is_err());
    });
}

#[test]
fn vectors_hold_what_their_names_say() {
    let has = |name: &str, wanted: fn(Event) -> bool| {
        let mut found = false;
        decode_watched(&vector(&format!("valid/{name}")), &mut |event| found |= wanted(event)).unwrap();
        assert!(found, "{name}");
    };
    has("hull-vertex-of-high-degree", |e| matches!(e, Event::Inserted(_, 11..)));
    has("escapes-and-shifted-heights", |e| matches!(e, Event::Result("below", 0)));
    has("escapes-and-shifted-heights", |e| matches!(e, Event::Result("below", 1)));
    has("escapes-and-shifted-heights", |e| matches!(e, Event::Result("low bits", 65536..)));
    has("extreme-coordinates", |e| matches!(e, Event::Uniform("position", n) if n > 1 << 58));
    has("voids", |e| matches!(e, Event::Result("void", 1)));
    has("flips-and-drops", |e| matches!(e, Event::Result("flips", 2)));
    has("sorted-slots-and-packets", |e| matches!(e, Event::Sorted(..8192)));
    has("sorted-slots-and-packets", |e| matches!(e, Event::Sorted(12288..)));
    assert!(decode(&vector("valid/sorted-slots-and-packets")).unwrap().header.levels[1].runs > 2 * 4096);

    let touching = decode(&vector("valid/blocks-touching-at-a-corner")).unwrap();
    assert_eq!((touching.header.levels[0].vertices, touching.levels[0].1.vertices.len()), (7, 9));

    has("trail", |e| matches!(e, Event::Result("turn", 0)));
    has("trail", |e| matches!(e, Event::Result("turn", 1)));
    has("trail", |e| matches!(e, Event::Result("steps", 1)));
    has("trail", |e| matches!(e, Event::Result("steps", 2..4)));
    has("trail", |e| matches!(e, Event::Result("steps", 4..8)));
    has("trail", |e| matches!(e, Event::Result("steps", 16..)));
    has("trail", |e| matches!(e, Event::Along(0, 1..)));
    has("trail", |e| matches!(e, Event::Along(0, ..0)));
    has("trail", |e| matches!(e, Event::Along(1, 1..)));
    has("trail", |e| matches!(e, Event::Along(1, ..0)));
    has("trail", |e| matches!(e, Event::Halved));
    has("trail", |e| matches!(e, Event::Inserted(_, 11..)));
    has("trail", |e| matches!(e, Event::Result("flips", 1)));
    has("trail", |e| matches!(e, Event::Result("drops", 2)));
    has("trail-at-extremes", |e| matches!(e, Event::Share(n) if n > 1 << 31));
    has("trail-at-extremes", |e| matches!(e, Event::Share(n) if n < -(1 << 31)));
    has("trail-at-extremes", |e| matches!(e, Event::Result("rise", n) if n == -(1 << 30)));
    has("trail-at-extremes", |e| matches!(e, Event::Result("steps", n) if n == 3 * (1 << 31) - 2));
    has("trail-at-visit-limit", |e| matches!(e, Event::Visits(visits, most) if visits == most));
    has("trail-of-scanned-cloud", |e| matches!(e, Event::Result("points", 3000..)));
}

#[test]
fn vectors_of_format_2_hold_what_their_names_say() {
    let file = |name: &str| decode(&vector(&format!("valid/{name}"))).unwrap();
    let blocks = |name: &str| {
        let header = file(name).header;
        Vec::from_iter(header.tilings.iter().map(|tiling| header.tiled(tiling).blocks()))
    };
    assert_eq!(blocks("three-tilings"), [1, 2, 10]);
    assert_eq!(blocks("sixteen-tilings"), [1; 16]);
    assert_eq!(blocks("one-tiling-with-index"), [2]);
    assert_eq!(blocks("repeated-tilings"), [1, 2]);
    assert_eq!(blocks("sections-without-index"), [1]);
    assert_eq!(blocks("scattered-with-sections"), [1]);
    assert_eq!(file("scattered-with-sections").header.pitch, None);
    assert_eq!((blocks("points-in-blocks"), file("points-in-blocks").header.flags), (vec![1, 2], 1));
    let lake = file("points-around-a-lake").header;
    assert!(lake.flags & 1 == 1 && lake.blocks() > 3 && lake.pitch.unwrap()[0] > 4096);
    assert_eq!(file("sixteen-tilings").header.tilings[0].pitch, Some([1 << 30; 2]));
    assert!(file("empty-tilings").levels.iter().all(|(_, terrain)| terrain.vertices.is_empty()));

    let ragged = file("ragged-and-empty-pages");
    let in_use = |page: &[_]| ragged.index[0].iter().filter(|stated| page.contains(&stated.block)).count();
    let pages: Vec<_> = ragged.header.pages().map(|page| (page.len(), in_use(&page))).collect();
    assert_eq!(pages, [(64, 4), (64, 0), (16, 2), (16, 2), (16, 1), (4, 1)]);
    let last = ragged.index[0].last().unwrap();
    assert_eq!((last.origin, last.rectangle), ([51, 27], [[0, 0], [2, 2]]));

    let sections = |name: &str| {
        let mut found = Vec::new();
        let mut watch = |event: Event| {
            if let Event::Section(kind, places) = event {
                found.push((kind, places));
            }
        };
        decode_watched(&vector(&format!("valid/{name}")), &mut watch).unwrap();
        found
    };
    let kinds = |name: &str| Vec::from_iter(sections(name).iter().map(|section| section.0));
    assert_eq!(kinds("several-mesh-sections"), [1; 5]);
    assert_eq!(kinds("skipped-sections"), [1, 0, 1, 2, 4, 1, 6, 0]);
    assert!(matches!(sections("section-across-packets")[2], (1, [_, ..4092, (4093..)])));
    assert!(matches!(sections("section-tag-across-packets")[2], (_, [..4092, (4093..), _])));
}

#[test]
fn vectors_of_cells_hold_what_their_names_say() {
    let file = |name: &str| decode(&vector(&format!("valid/cells-{name}"))).unwrap();
    let results = |name: &str, wanted: &str| {
        let mut found = Vec::new();
        let mut watch = |event: Event| match event {
            Event::Result(name, number) | Event::Counted(name, _, number) if name == wanted => {
                found.push(number)
            }
            _ => {}
        };
        decode_watched(&vector(&format!("valid/cells-{name}")), &mut watch).unwrap();
        found
    };
    let header = file("lossless").header;
    assert_eq!((header.blocks(), header.bin, header.levels.last().unwrap().error), (1, Some(1), 0));

    let wide = file("with-wide-bin-and-voids");
    assert!(wide.header.bin > Some(1));
    assert!(wide.rasters.values().all(|blocks| blocks[&0].rows[6][9].is_none()));

    let blocks = file("with-seams-and-empty-block");
    assert_eq!(blocks.header.blocks(), 6);
    assert!(blocks.rasters.values().all(|blocks| blocks.keys().copied().eq(0..5)));
    assert!(!results("with-seams-and-empty-block", "change").is_empty());

    assert_eq!(results("with-outliers-and-hidden-passes", "shown"), [0, 1, 0, 1, 0, 1]);
    assert_eq!(results("with-outliers-and-hidden-passes", "outliers"), [5, 0, 2]);
    assert!(!results("with-escapes-and-shifts", "escape").is_empty());
    assert!(results("with-escapes-and-shifts", "shift").contains(&5));
    assert!(results("at-extremes", "cell").contains(&127), "no context is the greatest");
    assert_eq!(file("with-widest-bin").header.bin, Some(1 << 31));

    let mut halved = false;
    decode_watched(&vector("valid/cells-with-halved-counts"), &mut |e| halved |= matches!(e, Event::Halved))
        .unwrap();
    assert!(halved);
}

#[test]
fn both_decoders_find_the_same_runs_in_an_index() {
    for name in ["three-tilings", "ragged-and-empty-pages"] {
        let bytes = vector(&format!("valid/{name}"));
        let (file, header) = (decode(&bytes).unwrap(), pushed(&bytes).header().unwrap().clone());
        let mut index = tinz::Index::new(header.clone());
        for (number, level) in header.levels().iter().enumerate() {
            index.add_level(&bytes[level.directory.start as usize..level.directory.end as usize]).unwrap();
            let (first, mut at) = (header.tiling_at(number).blocks().start, level.directory.end);
            for stated in file.index[number].iter().filter(|stated| stated.length > 0) {
                let run = at..at + stated.length as u64;
                assert_eq!(index.run(number, first + stated.block as usize), run, "{name}: {stated:?}");
                at = run.end;
            }
        }
    }
}

#[test]
fn every_prefix_of_a_vector_of_format_2_is_sound() {
    for_vectors("valid", |bytes| {
        let (file, mut decoder) = (decode(bytes).unwrap(), pushed(&[]));
        for end in (0..bytes.len()).filter(|_| !file.header.tilings.is_empty()) {
            let whole = file.levels.iter().filter(|level| level.0 <= end).count();
            // The reference starts afresh each time, which is slow once there are cells.
            if whole == 0 || !file.rasters.contains_key(&(whole - 1)) || file.levels[whole].0 == end + 1 {
                assert_eq!(assert_both_refuse(&bytes[..end]), tinz_conformance::Fault::Cut, "at {end}");
            }
            assert_eq!(decoder.level().map_or(0, |level| level + 1), whole, "at {end}");
            assert!(matches!(decoder.finish(), Err(Error::NoHeader | Error::Truncated { .. })), "at {end}");
            decoder.push(&bytes[end..=end]).unwrap();
            let kept = selected(&bytes[..end], Selection::default().partial(true));
            assert_eq!(kept.map_or(0, |terrain| terrain.levels()), whole, "at {end}");
        }
    });
}

#[test]
fn the_decoders_agree_on_every_prefix_of_a_short_invalid_vector() {
    for_vectors("invalid", |bytes| {
        for prefix in (0..bytes.len()).filter(|_| bytes.len() < 400).map(|end| &bytes[..end]) {
            let ranged = selected(prefix, Selection::default()).and_then(|terrain| terrain.surface());
            let is_sound = decode(prefix).is_ok();
            assert_eq!([tinz::decode(prefix).is_ok(), ranged.is_ok()], [is_sound; 2], "at {}", prefix.len());
        }
    });
}

#[test]
fn a_prefix_that_ends_in_a_trail_has_none_of_its_points() {
    let bytes = vector("valid/trail-of-scanned-cloud");
    let prefix = &bytes[..bytes.len() - 1];
    let (mut inserted, mut read) = (0, 0);
    let result = decode_watched(prefix, &mut |event| match event {
        Event::Inserted(vertex, _) => {
            assert_eq!(read, 0, "a point has joined the mesh");
            inserted += usize::from(vertex.z.is_some());
        }
        Event::Result("rise", _) => read += 1,
        _ => {}
    });
    assert_eq!(result.unwrap_err(), tinz_conformance::Fault::Cut);
    assert!(read > 1000, "{read}");
    assert_eq!(pushed(prefix).tin().unwrap().vertices.len(), inserted);
}

#[test]
fn the_worked_example_is_a_true_trace() {
    let (bytes, page) = (vector("valid/example"), fs::read_to_string(path("spec/example.md")).unwrap());
    assert!(page.contains(&listing::trace(&bytes).unwrap()));
    let cells = page.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    let shown: Vec<_> =
        cells.flat_map(str::split_whitespace).map(|hex| u8::from_str_radix(hex, 16).unwrap()).collect();
    assert_eq!(shown, bytes);
}
