//! The `.aux.xml` in which GDAL keeps what a grid's own format cannot hold. It overrides the grid's file.

use std::path::Path;

use tinz::Georef;

use crate::{Error, Result};
#[cfg(feature = "xml")]
use {
    crate::crs::{geokeys, units},
    quick_xml::{Reader, events::Event},
    std::io::BufRead,
};

#[derive(Default)]
pub(super) struct Pam {
    pub nodata: Option<f64>,
    crs: Option<String>,
    pub transform: Option<[f64; 6]>,
    scale: Option<f64>,
    offset: Option<f64>,
    height_unit: Option<f64>,
}

impl Pam {
    /// What the sidecar of `path`, if it has one, says of the whole grid and of `band`, counted from 1.
    pub fn beside(path: &Path, band: usize) -> Result<Self> {
        // Looking for other spellings would list the folder once for each of its tiles.
        let path = path.with_added_extension("aux.xml");
        if path.is_file() { Self::read(&path, band) } else { Ok(Self::default()) }
    }

    /// To pass over the sidecar would be to misread the grid.
    #[cfg(not(feature = "xml"))]
    fn read(path: &Path, _band: usize) -> Result<Self> {
        Err(Error::missing_feature(path, "the reader of .aux.xml", "xml"))
    }

    /// With `replacing`, the scale and offset stand in place of the file's own, and otherwise follow them.
    pub fn amend(self, georef: &mut Georef, replacing: bool) {
        georef.crs = self.crs.or(georef.crs.take());
        georef.transform = self.transform.unwrap_or(georef.transform);
        georef.height_unit = self.height_unit.or(georef.height_unit);
        if self.scale.is_some() || self.offset.is_some() {
            let (scale, offset) = (self.scale.unwrap_or(1.0), self.offset.unwrap_or(0.0));
            let own = if replacing { (1.0, 0.0) } else { (georef.z_scale, georef.z_offset) };
            (georef.z_scale, georef.z_offset) = (own.0 * scale, own.1 * scale + offset);
        }
    }
}

#[cfg(feature = "xml")]
impl Pam {
    fn read(path: &Path, band: usize) -> Result<Self> {
        let (mut pam, mut reader) = (Self::default(), Reader::from_reader(crate::text::open(path)?));
        pam.parse(&mut reader, &band.to_string())
            .map_err(|cause| Error::new(path, cause, "mend or remove it"))?;
        pam.transform.map(|transform| crate::raster::check_position(path, transform)).transpose()?;
        Ok(pam)
    }

    fn parse(&mut self, reader: &mut Reader<impl BufRead>, band: &str) -> std::result::Result<(), String> {
        let (mut buffer, mut text, mut depth, mut in_band) = (Vec::new(), String::new(), 0, false);
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(|error| error.to_string())? {
                Event::Start(element) => {
                    depth += 1;
                    text.clear();
                    if depth == 2 {
                        let number = element.try_get_attribute("band").ok().flatten();
                        in_band = number.is_some_and(|number| &*number.value == band);
                    }
                }
                Event::Text(piece) => text.push_str(&piece),
                Event::GeneralRef(name) if &*name == "quot" => text.push('"'),
                Event::End(element) => {
                    if depth == 2 || (depth == 3 && in_band) {
                        self.take(element.local_name().into_inner(), text.trim())?;
                    }
                    depth -= 1;
                }
                Event::Eof if depth == 0 => return Ok(()),
                Event::Eof => return Err("it is cut short".into()),
                _ => {}
            }
        }
    }

    fn take(&mut self, name: &str, text: &str) -> std::result::Result<(), String> {
        let unreadable = || format!("its {name} cannot be read");
        let number = |text: &str| text.trim().parse::<f64>().map_err(|_| unreadable());
        match name {
            _ if text.is_empty() => {}
            "SRS" => self.crs = Some(geokeys::checked(text).ok_or_else(unreadable)?),
            "GeoTransform" => {
                let terms = text.split(',').map(number).collect::<std::result::Result<Vec<_>, _>>()?;
                self.transform = Some(terms.try_into().map_err(|_| unreadable())?);
            }
            "NoDataValue" => self.nodata = Some(number(text)?),
            "Scale" => self.scale = Some(number(text)?),
            "Offset" => self.offset = Some(number(text)?),
            "UnitType" => self.height_unit = units::metres_in(text),
            _ => {}
        }
        Ok(())
    }
}
