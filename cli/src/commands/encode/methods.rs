//! The flags that choose among the published methods.

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::ValueEnum;
use tinz::{Effort, Importance, Method, Options};

use crate::selection::finite;
use crate::usage::Usage;

#[derive(clap::Args)]
#[command(next_help_heading = "Methods")]
pub struct MethodArgs {
    /// How to choose the vertices; each keeps the bound, and search needs the fewest
    #[arg(long, default_value = "search")]
    method: MethodArg,

    /// data-dependent: from 0, where the fit alone chooses an edge, to 1, where shape alone does [default: 0.5]
    #[arg(long, value_name = "Q", value_parser = fraction, allow_negative_numbers = true)]
    shape_threshold: Option<f64>,

    /// How to order the vertices, which changes every level but the last
    #[arg(long, value_name = "MEASURE", default_value = "error")]
    importance: ImportanceArg,

    /// A weight for each cell of a grid: the lightest get the whole error, and w times their weight a w-th
    #[arg(long, value_name = "RASTER")]
    pub weights: Option<PathBuf>,

    /// Give the vertices colours from this orthophoto: a GeoTIFF, PNG or JPEG in the same CRS
    #[arg(long, value_name = "IMAGE")]
    pub colors: Option<PathBuf>,

    /// From 0 to 1: how much colour counts beside height in choosing a grid's vertices; try 0.01 [default: 0]
    #[arg(long, value_name = "W", value_parser = fraction, allow_negative_numbers = true, requires = "colors")]
    pub color_weight: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MethodArg {
    Search,
    Greedy,
    DataDependent,
    Pedrini,
    Scarlatos,
}

#[derive(Clone, Copy, ValueEnum)]
enum ImportanceArg {
    Error,
    Degree,
    Volume,
    Normal,
    Significance,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum EffortArg {
    Fast,
    Default,
    Best,
}

fn fraction(text: &str) -> Result<f64, &'static str> {
    finite(text).ok().filter(|value| (0.0..=1.0).contains(value)).ok_or("give a number from 0 to 1")
}

impl MethodArgs {
    /// Options with no limits yet. Every flag given must suit the method.
    pub fn options(&self, effort: Option<EffortArg>) -> Result<Options> {
        if effort.is_some() && self.method != MethodArg::Search {
            bail!(Usage("--effort applies only to --method search; leave one of them out".into()));
        }
        if self.shape_threshold.is_some() && self.method != MethodArg::DataDependent {
            bail!(Usage(
                "--shape-threshold applies only to --method data-dependent; add that, or leave it out".into()
            ));
        }
        if self.weights.is_some() && self.method == MethodArg::Pedrini {
            bail!(Usage(
                "--method pedrini has weights of its own; leave out --weights, or choose another".into()
            ));
        }
        let mut options = Options::default();
        options.shape_threshold = self.shape_threshold;
        options.effort = match effort {
            Some(EffortArg::Fast) => Effort::Fast,
            Some(EffortArg::Default) | None => Effort::Default,
            Some(EffortArg::Best) => Effort::Best,
        };
        options.method = match self.method {
            MethodArg::Search => Method::Search,
            MethodArg::Greedy => Method::Greedy,
            MethodArg::DataDependent => Method::DataDependent,
            MethodArg::Pedrini => Method::Pedrini,
            MethodArg::Scarlatos => Method::Scarlatos,
        };
        options.importance = match self.importance {
            ImportanceArg::Error => Importance::Error,
            ImportanceArg::Degree => Importance::Degree,
            ImportanceArg::Volume => Importance::Volume,
            ImportanceArg::Normal => Importance::Normal,
            ImportanceArg::Significance => Importance::Significance,
        };
        Ok(options)
    }
}
