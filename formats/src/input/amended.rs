//! A raster with what its sidecars or the user say in place of what its file does.

use tinz::{Georef, Window};

use super::archive::{Names, Unpacked};
use crate::{Message, Raster, Result};

pub(super) struct Amended {
    raster: Box<dyn Raster>,
    pub georef: Georef,
    messages: Vec<Message>,
    /// The messages as text, since [`Raster::warnings`] lends them.
    warnings: Vec<String>,
    /// Turns decimal samples into whole numbers.
    factor: Option<f64>,
    names: Names,
    /// After the raster, so that its files are closed before they are removed.
    _copy: Option<Unpacked>,
}

/// For a raster that holds all that it read from unpacked copies.
pub(crate) fn renamed(raster: Box<dyn Raster>, names: Names) -> Box<dyn Raster> {
    Box::new(Amended::new(raster).renamed(names))
}

impl Amended {
    pub fn new(raster: Box<dyn Raster>) -> Self {
        let messages = raster.messages();
        let warnings = messages.iter().map(Message::to_string).collect();
        Self {
            georef: raster.georef().clone(),
            messages,
            warnings,
            raster,
            factor: None,
            names: Names::default(),
            _copy: None,
        }
    }

    /// Speaks of archives in place of their unpacked copies.
    fn renamed(mut self, names: Names) -> Self {
        self.warnings.clear();
        std::mem::take(&mut self.messages).into_iter().for_each(|message| self.warn(names.message(message)));
        Self { names, ..self }
    }

    pub fn unpacked_from(self, copy: Unpacked) -> Self {
        let renamed = self.renamed(copy.names.clone());
        Self { _copy: Some(copy), ..renamed }
    }

    pub fn warn(&mut self, message: Message) {
        self.warnings.push(message.to_string());
        self.messages.push(message);
    }

    /// Makes samples that were written with few decimals whole numbers, with a scale to match.
    pub fn whole(mut self) -> Self {
        self.factor = self.raster.decimals().map(crate::raster::decimals::scale);
        self.georef.z_scale /= self.factor.unwrap_or(1.0);
        self
    }
}

impl Raster for Amended {
    fn width(&self) -> u32 {
        self.raster.width()
    }

    fn height(&self) -> u32 {
        self.raster.height()
    }

    fn georef(&self) -> &Georef {
        &self.georef
    }

    fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn messages(&self) -> Vec<Message> {
        self.messages.clone()
    }

    fn decimals(&self) -> Option<u32> {
        self.raster.decimals().filter(|_| self.factor.is_none())
    }

    fn read(&self, window: Window) -> Result<Vec<f64>> {
        let mut samples = self.raster.read(window).map_err(|error| self.names.error(error))?;
        if let Some(factor) = self.factor.filter(|&factor| factor != 1.0) {
            samples.iter_mut().for_each(|sample| *sample = (*sample * factor).round());
        }
        Ok(samples)
    }
}
