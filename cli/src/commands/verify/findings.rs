//! What `verify` found, as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};
use tinz::{Header, Level};

use super::moments::Tally;
use crate::report::{bound, count, counted};

pub struct Findings {
    pub faults: Vec<String>,
    /// For each level that was measured against a source.
    pub tallies: Vec<Tally>,
    /// The level that was asked for, to which the measures below belong.
    pub level: usize,
    pub sliveriness: Option<f64>,
    /// Of elevation and of mean curvature.
    pub correlations: [Option<f64>; 2],
}

impl Findings {
    pub fn as_json(&self, header: &Header) -> Value {
        let stated = header.levels()[self.level].max_error;
        let mut report = json!({"ok": self.faults.is_empty(), "faults": self.faults, "stated_error": stated});
        let measured = header.levels().iter().zip(&self.tallies);
        let errors = |(level, tally): (&Level, &Tally)| {
            json!({
                "stated_error": level.max_error,
                "vertices": tally.vertices,
                "samples": tally.samples,
                "max_error": tally.max,
                "rms_error": tally.rms(),
                "mean_error": tally.mean(),
            })
        };
        if let Some(Value::Object(fields)) = measured.clone().nth(self.level).map(errors) {
            report["level"] = self.level.into();
            fields.into_iter().for_each(|(name, value)| report[name] = value);
            report["sliveriness"] = self.sliveriness.into();
            report["elevation_correlation"] = self.correlations[0].into();
            report["curvature_correlation"] = self.correlations[1].into();
        }
        if !self.tallies.is_empty() {
            report["levels"] = measured.map(errors).collect();
        }
        report
    }

    pub fn print(&self, out: &mut impl Write, name: &str, header: &Header) -> io::Result<()> {
        if !self.tallies.is_empty() {
            writeln!(
                out,
                "level {:>14} {:>12} {:>12} {:>12} {:>12}",
                "samples", "stated", "max error", "RMS error", "mean error"
            )?;
        }
        for (number, (level, tally)) in header.levels().iter().zip(&self.tallies).enumerate() {
            let [stated, max, rms, mean] = [level.max_error, tally.max, tally.rms(), tally.mean()].map(bound);
            let samples = count(tally.samples).to_string();
            writeln!(out, "{number:>5} {samples:>14} {stated:>12} {max:>12} {rms:>12} {mean:>12}")?;
        }
        if self.level < self.tallies.len() {
            let figure =
                |value: Option<f64>, digits| value.map_or("none".into(), |v| format!("{v:.digits$}"));
            writeln!(
                out,
                "level {}: sliveriness {}, correlation of elevation {}, of mean curvature {}",
                self.level,
                figure(self.sliveriness, 3),
                figure(self.correlations[0], 7),
                figure(self.correlations[1], 4)
            )?;
        }
        self.faults.iter().try_for_each(|fault| writeln!(out, "fault: {fault}"))?;
        if self.faults.is_empty() {
            let holds = |tally: &Tally| {
                format!("; the bound holds at {}", counted(tally.samples, ["sample", "samples"]))
            };
            let checked = self.tallies.last().map(holds).unwrap_or_default();
            writeln!(
                out,
                "{name}: sound, {}{checked}",
                counted(header.levels().len() as u64, ["level", "levels"])
            )?;
        }
        Ok(())
    }
}
