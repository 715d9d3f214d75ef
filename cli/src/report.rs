//! What the user is told on standard error.

use std::fmt::Display;
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// The context for an error in printing a result.
pub const CANNOT_PRINT: &str = "standard output: cannot write (check the free space)";

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(quiet: bool) {
    QUIET.store(quiet, Ordering::Relaxed);
}

/// A line that `--quiet` leaves out.
pub fn note(message: impl Display) {
    if !QUIET.load(Ordering::Relaxed) {
        let _ = writeln!(std::io::stderr(), "{message}");
    }
}

pub fn warn(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "warning: {message}");
}

/// An error and its causes on one line, without those that an outer message already quotes.
pub fn explain(error: &anyhow::Error) -> String {
    error.chain().map(crate::advice::spell_error).fold(String::new(), |line, cause| match line.as_str() {
        "" => cause,
        _ if line.contains(&cause) => line,
        _ => format!("{line}: {cause}"),
    })
}

pub fn progress(what: &'static str, steps: usize) -> ProgressBar {
    indicator(what, Some(steps as u64), "{msg} {wide_bar} {percent}%, {eta} left")
}

/// For work of unknown length. It turns until it is dropped.
pub fn spinner(what: &'static str) -> ProgressBar {
    let spinner = indicator(what, None, "{msg} {spinner} {elapsed}");
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(200));
    }
    spinner
}

/// It shows on a terminal only, and clears itself.
fn indicator(what: &'static str, steps: Option<u64>, template: &str) -> ProgressBar {
    let hidden = QUIET.load(Ordering::Relaxed);
    let target = if hidden { ProgressDrawTarget::hidden() } else { ProgressDrawTarget::stderr_with_hz(5) };
    ProgressBar::with_draw_target(steps, target)
        .with_style(ProgressStyle::with_template(template).expect("the template is valid"))
        .with_message(what)
        .with_finish(ProgressFinish::AndClear)
}

/// An error to four significant digits, rounded up so that it is still a bound.
pub fn bound(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return value.to_string();
    }
    let digits = 3 - value.log10().floor() as i32;
    let scale = 10f64.powi(digits.max(0));
    ((value * scale - 1e-6).ceil() / scale).to_string()
}

/// A count with its thousands set apart.
pub fn count(value: u64) -> impl Display {
    indicatif::HumanCount(value)
}

/// A count with its noun, in the singular or the plural.
pub fn counted(value: u64, [one, many]: [&str; 2]) -> String {
    format!("{} {}", count(value), if value == 1 { one } else { many })
}
