//! Checks that many tests share. None of them uses the codec's own geometry.

use std::collections::{BTreeMap, BTreeSet};

use tinz::{Decoder, Encoded, Georef, Grid, Limits, Options, Tin, Window};
use tinz_conformance::cells::Raster;
use tinz_conformance::container::lowest_first;
use tinz_conformance::{Fault, File, Int, decode};

/// A grid and the options to encode it with.
#[derive(Clone, Debug)]
pub struct Case {
    pub width: usize,
    pub samples: Vec<f64>,
    pub georef: Georef,
    pub options: Options,
}

impl Case {
    pub fn new(width: usize, height: usize, max_error: f64, mut sample: impl FnMut(f64, f64) -> f64) -> Self {
        let samples = (0..width * height).map(|k| sample((k % width) as f64, (k / width) as f64)).collect();
        Self { width, samples, georef: Georef::unplaced(height as u32), options: Options::within(max_error) }
    }

    pub fn height(&self) -> usize {
        self.samples.len() / self.width
    }

    pub fn try_encode(&self) -> tinz::Result<Encoded> {
        let mut grid = Grid::new(self.width as u32, &self.samples);
        grid.georef = self.georef.clone();
        tinz::encode(&grid, &self.options)
    }

    pub fn encode(&self) -> Encoded {
        self.try_encode().unwrap()
    }

    fn cells(&self, tin: &Tin) -> Vec<[i64; 2]> {
        tin.vertices.iter().map(|&[x, y, _]| self.georef.to_cell(x, y).map(|c| c.round() as i64)).collect()
    }

    /// Checks that a mesh keeps its stated error, and returns the error at each cell that it covers.
    pub fn assert_error_holds(&self, tin: &Tin) -> BTreeMap<usize, f64> {
        let (cells, mut errors) = (self.cells(tin), BTreeMap::new());
        for triangle in &tin.triangles {
            let [a, b, c] = triangle.map(|k| cells[k as usize]);
            let heights = triangle.map(|k| tin.vertices[k as usize][2]);
            let span = |k: usize| a[k].min(b[k]).min(c[k])..=a[k].max(b[k]).max(c[k]);
            for p in span(1).flat_map(|y| span(0).map(move |x| [x, y])) {
                let weights = [area(p, b, c), area(p, c, a), area(p, a, b)];
                if weights.iter().all(|w| w * area(a, b, c) >= 0) {
                    let z =
                        (0..3).map(|k| weights[k] as f64 * heights[k]).sum::<f64>() / area(a, b, c) as f64;
                    let cell = p[1] as usize * self.width + p[0] as usize;
                    let error = (z - (self.samples[cell] * self.georef.z_scale + self.georef.z_offset)).abs();
                    // The slack is for this function's own rounding.
                    assert!(
                        error.is_nan() || error <= tin.max_error + 1e-9,
                        "{error} > {} at {p:?}",
                        tin.max_error
                    );
                    errors.insert(cell, error);
                }
            }
        }
        errors
    }

    /// Checks that triangles meet edge to edge; and, without voids, that they fill the grid.
    pub fn assert_no_cracks(&self, tin: &Tin) {
        let cells = self.cells(tin);
        let known = BTreeSet::from_iter(cells.iter().copied());
        assert_eq!(known.len(), cells.len(), "two vertices are in one place");
        let mut edges = BTreeSet::new();
        for triangle in &tin.triangles {
            let [a, b, c] = triangle.map(|k| cells[k as usize]);
            assert!(
                edges.insert([a, b]) && edges.insert([b, c]) && edges.insert([c, a]),
                "triangles overlap"
            );
        }
        let open: Vec<_> = edges.iter().filter(|&&[a, b]| !edges.contains(&[b, a])).collect();
        let last = [self.width as i64 - 1, self.height() as i64 - 1];
        let has_voids = self.samples.iter().any(|sample| sample.is_nan());
        for &&[a, b] in &open {
            let on_rim = (0..2).any(|k| a[k] == b[k] && (a[k] == 0 || a[k] == last[k]));
            assert!(on_rim || has_voids, "a crack from {a:?} to {b:?}");
            let inside = |p: [i64; 2]| area(a, b, p) == 0 && a.min(b) < p && p < a.max(b);
            assert!(!open.iter().any(|edge| inside(edge[0])), "a T-junction from {a:?} to {b:?}");
        }
    }

    /// Checks that every valid cell has a height within the stated error, and returns the raster. Cells that only an
    /// edge or a vertex covers are in that, though in no triangle of the mesh.
    pub fn assert_all_ground(&self, decoder: &Decoder) -> Vec<f64> {
        let mut raster = vec![f64::NAN; self.samples.len()];
        for block in decoder.blocks() {
            let (window, width) = (block.cells(), block.cells().width as usize);
            for (k, z) in block.raster(window).into_iter().enumerate() {
                raster[(window.y as usize + k / width) * self.width + window.x as usize + k % width] = z;
            }
        }
        let (level, stated) = (decoder.level(), decoder.max_error().unwrap());
        for (cell, (z, sample)) in raster.iter().zip(&self.samples).enumerate() {
            let error = (z - (sample * self.georef.z_scale + self.georef.z_offset)).abs();
            assert!(
                sample.is_nan() || error <= stated + 1e-9,
                "level {level:?} errs by {error} at cell {cell}"
            );
        }
        raster
    }

    /// Encodes, and checks every promise about a whole file.
    pub fn assert_round_trip(&self) -> Encoded {
        self.measured_round_trip().0
    }

    /// The same, which also gives the true RMS error.
    pub fn measured_round_trip(&self) -> (Encoded, f64) {
        let encoded = self.encode();
        let (file, tins) = assert_decoders_agree(&encoded.bytes);
        let mut errors = BTreeMap::new();
        for tin in &tins {
            self.assert_no_cracks(tin);
            errors = self.assert_error_holds(tin);
        }
        let (tin, summary) = (tins.last().unwrap(), &encoded.summary);
        assert_eq!(
            (summary.vertices, summary.triangles, summary.bytes, summary.levels, summary.max_error),
            (
                tin.vertices.len() as u64,
                tin.triangles.len() as u64,
                encoded.bytes.len() as u64,
                tins.len(),
                tin.max_error
            )
        );
        assert!(self.options.has_budget() || tin.max_error <= self.options.max_error.unwrap());
        assert!(errors.values().all(|error| !error.is_nan()), "a triangle covers nodata");

        file.levels.iter().for_each(|level| drop(self.assert_all_ground(&pushed(&encoded.bytes[..level.0]))));
        let raster = self.assert_all_ground(&pushed(&encoded.bytes));
        let (mut squares, mut valid) = (0.0, 0.0_f64);
        for (cell, (z, sample)) in raster.iter().zip(&self.samples).enumerate() {
            assert_eq!(z.is_nan(), sample.is_nan(), "nodata differs at cell {cell}");
            if !z.is_nan() {
                let error = (z - (sample * file.header.z_scale + file.header.z_offset)).abs();
                assert!(error <= tin.max_error + 1e-9, "{error} at cell {cell}");
                assert!(errors.get(&cell).is_none_or(|of_mesh| (of_mesh - error).abs() < 1e-9));
                (squares, valid) = (squares + error * error, valid + 1.0);
            }
        }
        (encoded, (squares / valid.max(1.0)).sqrt())
    }
}

fn area(a: [i64; 2], b: [i64; 2], c: [i64; 2]) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// A decoder that has taken sound bytes.
pub fn pushed(bytes: &[u8]) -> Decoder {
    let mut decoder = Decoder::new(Limits::default());
    decoder.push(bytes).unwrap();
    decoder
}

type Exact = [u64; 3];

/// A mesh in a form that ignores the order of its parts, and nothing else.
fn shape(
    vertices: &[[f64; 3]],
    triangles: impl Iterator<Item = [usize; 3]>,
) -> (Vec<Exact>, Vec<[Exact; 3]>) {
    let mut vertices: Vec<Exact> = vertices.iter().map(|v| v.map(|c| (c + 0.0).to_bits())).collect();
    let mut triangles: Vec<_> = triangles.map(|t| lowest_first(t.map(|k| vertices[k]))).collect();
    vertices.sort_unstable();
    triangles.sort_unstable();
    (vertices, triangles)
}

pub fn shape_of(tin: &Tin) -> (Vec<Exact>, Vec<[Exact; 3]>) {
    shape(&tin.vertices, tin.triangles.iter().map(|t| t.map(|k| k as usize)))
}

/// Checks that the codec has the reference's height, or its void, at every cell of every block.
fn assert_rasters_agree(file: &File, level: usize, decoder: &Decoder) {
    let mut blocks: BTreeMap<_, _> =
        decoder.blocks().map(|block| ([block.cells().x, block.cells().y].map(Int::from), block)).collect();
    for (number, Raster { origin, rows }) in &file.rasters[&level] {
        let block = blocks.remove(origin).expect("the codec lacks a block");
        // A block's own window leaves its far seams to its neighbours.
        let window = Window { width: rows[0].len() as u32, height: rows.len() as u32, ..block.cells() };
        let (ours, theirs) = (rows.concat(), block.raster(window));
        assert_eq!(ours.len(), theirs.len());
        for (cell, (z, height)) in ours.into_iter().zip(theirs).enumerate() {
            assert_eq!(
                z.map(|z| file.header.to_world([0, 0, z])[2]),
                Some(height).filter(|height| !height.is_nan()),
                "the decoders differ at level {level}, block {number}, cell {cell}"
            );
        }
    }
    let mut rest = blocks.values().flat_map(|block| block.raster(block.cells()));
    assert!(rest.all(|height| height.is_nan()), "an empty block has heights");
}

/// Checks that both decoders give the same mesh at every level of the TIN, and the same raster at every level of
/// cells. Returns the codec's mesh of each level.
pub fn assert_decoders_agree(bytes: &[u8]) -> (File, Vec<Tin>) {
    let file = decode(bytes).unwrap();
    let mut tins = Vec::new();
    for (level, (end, terrain)) in file.levels.iter().enumerate() {
        let mut reader = tinz::Reader::open(bytes, Limits::default()).unwrap();
        reader.load(level + 1).unwrap();
        assert_eq!(reader.header().levels()[level].end_byte, *end as u64);
        let georef = reader.header().georef();
        assert_eq!((&georef.crs, georef.nodata), (&file.header.crs, file.header.nodata));
        assert_eq!(georef.height_unit, file.header.height_unit);

        // A later level of no bytes arrives with this one.
        let last = file.levels.iter().rposition(|later| later.0 == *end).unwrap();
        let decoder = pushed(&bytes[..*end]);
        let tin = decoder.tin().unwrap();
        if file.rasters.contains_key(&last) {
            assert_eq!(decoder.max_error(), Some(file.header.max_error(last)), "level {level}");
            assert_rasters_agree(&file, last, &decoder);
            tins.push(tin);
            continue;
        }
        assert_eq!(tin.max_error, file.header.max_error(last), "level {level}");
        let world: Vec<_> = terrain.vertices.iter().map(|&vertex| file.header.to_world(vertex)).collect();
        let turned = terrain
            .triangles
            .iter()
            .map(|&[a, b, c]| if file.header.reverses() { [a, c, b] } else { [a, b, c] });
        let (ours, theirs) = (shape(&world, turned), shape_of(&tin));
        assert_eq!((ours.0.len(), ours.1.len()), (theirs.0.len(), theirs.1.len()), "level {level}");
        assert!(ours == theirs, "the decoders differ at level {level}");
        let bits = |vertex: &[f64; 3]| vertex.map(f64::to_bits);
        let painted = file.colours.get(last).into_iter().flat_map(|painted| painted.values().copied());
        let own = tin.colors.iter().map(|colour| colour.map(Int::from));
        assert_eq!(
            BTreeMap::from_iter(world.iter().map(bits).zip(painted)),
            BTreeMap::from_iter(tin.vertices.iter().map(bits).zip(own)),
        );
        tins.push(tin);
    }
    pushed(bytes).finish().unwrap();
    (file, tins)
}

/// Checks that both decoders refuse bytes, for the same kind of reason.
pub fn assert_both_refuse(bytes: &[u8]) -> Fault {
    use tinz::Error;
    let mut unlimited = Limits::default();
    unlimited.max_cells = u64::MAX;
    let mut decoder = Decoder::new(unlimited);
    let fault = decode(bytes).expect_err("the reference accepts it");
    let result = decoder.push(bytes).and_then(|()| decoder.finish()).and_then(|()| decoder.tin());
    let Err(error) = result else { panic!("the codec overlooks {fault:?}") };
    let alike = match (fault, &error) {
        (Fault::Version(ours), Error::Version(theirs)) => ours == *theirs,
        (Fault::UnknownChunk(ours), Error::UnknownChunk(theirs)) => ours == (*theirs).into(),
        (Fault::Cut, Error::NoHeader | Error::Truncated { .. })
        | (Fault::NotTinz, Error::NotTinz)
        | (Fault::Corrupt(_), Error::Corrupt { .. }) => true,
        _ => false,
    };
    assert!(alike, "{fault:?} against {error:?}");
    fault
}
