//! Shifts from a datum to WGS 84: the one that a CRS states, or those of the EPSG registry.

use std::cmp::Ordering;

use proj_core::{
    AreaOfUse, CoordinateOperation, Datum, DatumToWgs84, Ellipsoid, HelmertParams, OperationDomain,
    OperationMethod, SelectionOptions, Transform,
};

use super::definition::plain;
use super::plane::{BothWays, geographic, wrap};
use super::wkt::Node;

/// WGS 84, and then ETRS89, which is within a metre of it and is all that some datums are tied to.
const TARGETS: [u32; 2] = [4326, 4258];

#[derive(Clone, Debug)]
pub struct Shift {
    /// `None` if it moves nothing.
    to_wgs84: Option<BothWays>,
    /// Where it holds; everywhere if this is empty.
    areas: Vec<AreaOfUse>,
}

/// The registry's datum of a geographic CRS, by its code or by any of its names.
pub fn identify(base: &Node, ellipsoid: Ellipsoid) -> Option<Datum> {
    let node = base.child(&["DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE"]);
    let codes = [base.epsg().and_then(proj_core::lookup_datum_code_for_crs), node.and_then(Node::epsg)];
    // A datum that counts from Paris is shifted as its twin that counts from Greenwich.
    let meridian = plain(base.child(&["PRIMEM"]).and_then(|node| node.value(0)).unwrap_or_default());
    let names = [node, Some(base)].into_iter().filter_map(|node| node?.value(0)).flat_map(|name| {
        let name = plain(name.trim_start_matches("D_").trim_start_matches("GCS_"));
        let name = name.strip_suffix(&meridian).unwrap_or(&name);
        [name.into(), format!("d{name}"), format!("{name}ensemble")]
            .map(|name| proj_core::lookup_datum_code_for_name(&name))
    });
    let is_greenwich = meridian.is_empty() || meridian == "greenwich";
    let codes = codes.into_iter().filter(|_| is_greenwich).chain(names).chain(codes).flatten();
    let fits = |datum: &Datum| (datum.ellipsoid().b() - ellipsoid.b()).abs() < 1.0;
    codes.filter_map(proj_core::lookup_datum_epsg).find(fits)
}

fn width(area: &AreaOfUse) -> f64 {
    area.east - area.west + if area.east < area.west { 360.0 } else { 0.0 }
}

fn is_zero(operation: &CoordinateOperation) -> bool {
    match operation.method {
        OperationMethod::Helmert { params } => params == HelmertParams::identity(),
        ref method => matches!(method, OperationMethod::Identity),
    }
}

/// PROJ's order: the most accurate, then the most local, then the simplest. The latest wins a tie.
fn rank(operation: &CoordinateOperation) -> (bool, f64, f64, bool) {
    let size = operation.areas_of_use.iter().map(|area| width(area) * (area.north - area.south)).sum();
    // Of those that were replaced, the last by a grid, the latest is best whatever each once claimed.
    let accuracy = operation.accuracy.filter(|_| !operation.superseded);
    (operation.superseded, accuracy.map_or(f64::MAX, |accuracy| accuracy.meters), size, !is_zero(operation))
}

impl Shift {
    /// From the seven numbers of `TOWGS84`.
    pub fn stated([dx, dy, dz, rx, ry, rz, ds]: [f64; 7], ellipsoid: Ellipsoid) -> proj_core::Result<Self> {
        let options = SelectionOptions::new().with_coordinate_operation(CoordinateOperation {
            id: None,
            name: String::new(),
            source_crs_epsg: None,
            target_crs_epsg: None,
            source_datum_epsg: None,
            target_datum_epsg: None,
            accuracy: None,
            areas_of_use: Default::default(),
            deprecated: false,
            preferred: true,
            approximate: false,
            superseded: false,
            domain: OperationDomain::HorizontalOnly,
            method: OperationMethod::Helmert { params: HelmertParams::new(dx, dy, dz, rx, ry, rz, ds)? },
        });
        let [from, to] =
            [Datum::new(ellipsoid, DatumToWgs84::Unknown)?, proj_core::datum::WGS84].map(geographic);
        let to_wgs84 = BothWays::new(Transform::from_crs_defs_with_selection_options(&from, &to, options))?;
        Ok(Self { to_wgs84: Some(to_wgs84), areas: Vec::new() })
    }

    /// Those that need no grid, the best first.
    pub fn registered(datum: Datum) -> Vec<Self> {
        let from = geographic(datum);
        let towards = |code| {
            let to = proj_core::lookup_epsg(code)?;
            let found = proj_core::operation_candidates_between(&from, &to).ok()?;
            if found.iter().any(|found| found.id.is_none()) {
                return Some(vec![Self { to_wgs84: None, areas: Vec::new() }]);
            }
            let usable = found.iter().filter(|found| !found.uses_grids && !found.deprecated);
            let mut operations: Vec<_> =
                usable.filter_map(|found| proj_core::lookup_operation(found.id?)).collect();
            operations.sort_by(|a, b| {
                rank(a).partial_cmp(&rank(b)).unwrap_or(Ordering::Equal).then(b.name.cmp(&a.name))
            });
            let shift = |operation: CoordinateOperation| {
                let is_null = is_zero(&operation)
                    && (from.datum().ellipsoid().b() - to.datum().ellipsoid().b()).abs() < 1e-3;
                let options = SelectionOptions::new().with_operation(operation.id?);
                let make =
                    || BothWays::new(Transform::from_crs_defs_with_selection_options(&from, &to, options));
                Some(Self {
                    to_wgs84: (!is_null).then(make).transpose().ok()?,
                    areas: operation.areas_of_use.to_vec(),
                })
            };
            Some(operations.into_iter().filter_map(shift).collect::<Vec<_>>())
        };
        TARGETS.into_iter().filter_map(towards).find(|shifts| !shifts.is_empty()).unwrap_or_default()
    }

    /// How many degrees a place lies outside its area.
    pub fn distance(&self, [longitude, latitude]: [f64; 2]) -> f64 {
        let outside = |area: &AreaOfUse| {
            let half = width(area) / 2.0;
            let across = wrap(longitude - area.west - half).abs() - half;
            across.max(area.south - latitude).max(latitude - area.north).max(0.0)
        };
        self.areas.iter().map(outside).reduce(f64::min).unwrap_or(0.0)
    }

    /// Moves a place with [`BothWays::forward`] or [`BothWays::back`]. Its longitude keeps its whole turns.
    pub fn apply(
        &self,
        place: [f64; 2],
        way: fn(&BothWays, [f64; 2]) -> Option<[f64; 2]>,
    ) -> Option<[f64; 2]> {
        let Some(to_wgs84) = &self.to_wgs84 else { return Some(place) };
        let [longitude, latitude] = way(to_wgs84, [wrap(place[0]), place[1]])?;
        Some([place[0] + wrap(longitude - place[0]), latitude])
    }
}
