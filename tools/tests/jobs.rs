//! What only a caller of the library can do. The command line's tests cover what the jobs produce.

use std::path::PathBuf;
use std::sync::Mutex;

use rayon::prelude::*;
use tinz::Detail;
use tinz_tools::{
    ContourOptions, DecodeOptions, EncodeOptions, ErrorKind, Message, Observer, Places, RenderOptions,
    Result, SampleOptions, Setting, Silent, Source, SourceOptions, TerrainFile, TileOptions, VerifyOptions,
};

/// A folder with a grid of 3 by 3 blocks, whose first cell looks like nodata.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let cells: String = (1..49 * 49).map(|k| format!(" {}", k % 49 * (k / 49) % 97)).collect();
        let text = format!("ncols 49\nnrows 49\nxllcorner 0\nyllcorner 0\ncellsize 1\n-32768{cells}\n");
        std::fs::write(folder.path("dem.asc"), text).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn files(&self) -> usize {
        self.0.path().read_dir().unwrap().count()
    }

    fn encode(&self, name: &str, observer: &dyn Observer) -> Result<tinz::Summary> {
        tinz_tools::encode(&[self.path("dem.asc")], self.path(name), &in_blocks(), observer)
    }
}

fn in_blocks() -> EncodeOptions {
    let mut options = EncodeOptions::within(2.0);
    options.codec.block_size = Some(16);
    options
}

/// Each change to the default options must be refused as wrong usage of the setting named.
fn refuses<O: Default, T>(job: impl Fn(&O) -> Result<T>, cases: &[(&'static str, Change<O>)]) {
    for (name, change) in cases {
        let mut options = O::default();
        change(&mut options);
        let error = job(&options).err().unwrap_or_else(|| panic!("{name} was accepted"));
        assert_eq!(error.kind(), ErrorKind::Usage, "{error}");
        assert_eq!(error.message().settings().next(), Some(Setting::named(name)), "{error}");
        assert!(!error.to_string().contains("--"), "{error}");
    }
}

type Change<O> = fn(&mut O);

#[test]
fn senseless_options_are_refused_by_name() {
    let folder = Folder::new();
    folder.encode("dem.tinz", &Silent).unwrap();
    let (file, source) = (TerrainFile::new(folder.path("dem.tinz")), [folder.path("dem.asc")]);
    refuses::<EncodeOptions, _>(
        |options| tinz_tools::encode(&source, folder.path("a.tinz"), options, &Silent),
        &[
            ("max_bytes", |o| o.codec.max_bytes = Some(0)),
            ("max_vertices", |o| o.codec.max_vertices = Some(0)),
            ("all_levels", |o| o.codec.all_levels = true),
            ("max_edge", |o| o.source.max_edge = Some(f64::NAN)),
        ],
    );
    refuses::<DecodeOptions, _>(
        |options| tinz_tools::decode(&file, folder.path("a.stl"), options, &Silent),
        &[
            ("max_error", |o| o.detail = Detail::Within(f64::NAN)),
            ("bbox", |o| o.bbox = Some([9.0, 0.0, 1.0, 9.0])),
            ("bbox", |o| o.bbox = Some([0.0, 0.0, f64::INFINITY, 9.0])),
            ("focus", |o| o.focus = Some([f64::NAN, 0.0])),
            ("focus", |o| (o.focus, o.partial) = (Some([1.0, 1.0]), true)),
            ("focus_radius", |o| o.focus_radius = Some(1.0)),
            ("exaggerate", |o| o.exaggerate = Some(0.0)),
            ("base", |o| o.base = Some(-1.0)),
            ("cell_size", |o| o.cell_size = Some(0.0)),
        ],
    );
    refuses::<ContourOptions, _>(
        |options| tinz_tools::contours(&file, folder.path("a.svg"), options, &Silent),
        &[
            ("interval", |o| o.interval = Some(0.0)),
            ("interval", |o| o.interval = Some(1e-300)),
            ("offset", |o| o.offset = f64::INFINITY),
            ("heights", |o| o.heights = vec![f64::NAN]),
            ("heights", |o| (o.heights, o.interval) = (vec![1.0], Some(1.0))),
            ("simplify", |o| o.simplify = Some(-1.0)),
        ],
    );
    refuses::<RenderOptions, _>(
        |options| tinz_tools::render(&file, folder.path("a.png"), options, &Silent),
        &[
            ("width", |o| o.width = Some(0)),
            ("width", |o| o.width = Some(u16::MAX)),
            ("contours", |o| o.contours = Some(0.0)),
            ("exaggerate", |o| o.exaggerate = f64::NAN),
            ("azimuth", |o| o.azimuth = f64::INFINITY),
            ("pitch", |o| o.pitch = 91.0),
        ],
    );
    refuses::<TileOptions, _>(
        |options| tinz_tools::tiles(&file, folder.path("tiles"), options, &Silent),
        &[
            ("max_zoom", |o| o.max_zoom = Some(u8::MAX)),
            ("height_offset", |o| o.height_offset = f64::NAN),
            ("fill", |o| o.fill = 1e9),
        ],
    );
    refuses::<VerifyOptions, _>(
        |options| tinz_tools::verify(&file, options, &Silent),
        &[
            ("spacing", |o| (o.against, o.spacing) = (vec!["dem.asc".into()], Some(0))),
            ("error_map", |o| o.error_map = Some("a.png".into())),
        ],
    );
    refuses::<Option<Places>, _>(
        |places| tinz_tools::sample(&file, places.as_ref().unwrap(), &SampleOptions::default(), &Silent),
        &[
            ("at", |o| *o = Some(Places::At(vec![[f64::NAN, 0.0]]))),
            ("profile", |o| *o = Some(Places::Profile { corners: Vec::new(), step: None })),
            ("step", |o| *o = Some(Places::Profile { corners: vec![[0.0; 2], [9.0; 2]], step: Some(0.0) })),
        ],
    );
    let nothing = Source::open(&[""; 0], &SourceOptions::default(), &Silent);
    assert_eq!(nothing.err().map(|error| error.kind()), Some(ErrorKind::Usage));
    assert_eq!(folder.files(), 2);
}

#[test]
fn the_widest_spacing_leaves_nothing_to_correlate() {
    let folder = Folder::new();
    folder.encode("dem.tinz", &Silent).unwrap();
    let mut options = VerifyOptions::against(&[folder.path("dem.asc")]);
    options.spacing = Some(u32::MAX);
    let report = tinz_tools::verify(&TerrainFile::new(folder.path("dem.tinz")), &options, &Silent).unwrap();
    assert_eq!((report.faults.len(), report.elevation_correlation), (0, None));
}

#[test]
fn a_warning_leaves_its_setting_to_the_front_end() {
    struct Warnings(Mutex<Vec<Message>>);
    impl Observer for Warnings {
        fn warn(&self, message: Message) {
            self.0.lock().unwrap().push(message);
        }
    }
    let warnings = Warnings(Mutex::default());
    Folder::new().encode("dem.tinz", &warnings).unwrap();
    let spell =
        |message: &Message| message.spell(|setting, value| format!("{}={}", setting.name(), value.unwrap()));
    let said: Vec<_> = warnings.0.lock().unwrap().iter().map(spell).collect();
    assert_eq!(said, ["the lowest value, -32768, looks like nodata; if it is, give nodata=-32768"]);
}

#[test]
fn a_cancelled_job_leaves_nothing() {
    struct Impatient;
    impl Observer for Impatient {
        fn is_cancelled(&self) -> bool {
            true
        }
    }
    let folder = Folder::new();
    assert_eq!(folder.encode("dem.tinz", &Impatient).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(folder.files(), 1);
}

#[test]
fn jobs_started_on_every_thread_of_a_pool_give_the_bytes_of_one_alone() {
    let (folder, mut alone) = (Folder::new(), Vec::new());
    let source = Source::open(&[folder.path("dem.asc")], &SourceOptions::default(), &Silent).unwrap();
    source.encode(&mut alone, &in_blocks().codec, &Silent).unwrap();
    rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap().install(|| {
        ["a", "b", "c", "d"].par_iter().for_each(|name| {
            folder.encode(name, &Silent).unwrap();
            assert_eq!(std::fs::read(folder.path(name)).unwrap(), alone);
        });
    });
}
