//! What the user is told on standard error.

use std::fmt::Display;
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, Once, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use tinz_tools::{Message, Observer, Stage};

use crate::advice::{advise, spell, spell_error};

pub use tinz_tools::format_bound as bound;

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
    if let Some(error) = error.downcast_ref() {
        return advise(error);
    }
    error.chain().map(spell_error).fold(String::new(), |line, cause| match line.as_str() {
        "" => cause,
        _ if line.contains(&cause) => line,
        _ => format!("{line}: {cause}"),
    })
}

/// Shows what a job tells of itself.
pub struct Terminal;

/// That of the stage under way. It shows on a terminal only, and clears itself when it is dropped.
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn with_bar(change: impl FnOnce(&mut Option<ProgressBar>)) {
    change(&mut BAR.lock().unwrap_or_else(PoisonError::into_inner));
}

impl Observer for Terminal {
    fn warn(&self, message: Message) {
        warn(spell(&message));
    }

    fn note(&self, message: Message) {
        note(spell(&message));
    }

    fn begin(&self, stage: Stage, steps: Option<u64>) {
        let hidden = QUIET.load(Ordering::Relaxed);
        let target =
            if hidden { ProgressDrawTarget::hidden() } else { ProgressDrawTarget::stderr_with_hz(5) };
        let template =
            steps.map_or("{msg} {spinner} {elapsed}", |_| "{msg} {wide_bar} {percent}%, {eta} left");
        let bar = ProgressBar::with_draw_target(steps, target)
            .with_style(ProgressStyle::with_template(template).expect("the template is valid"))
            .with_message(stage.to_string())
            .with_finish(ProgressFinish::AndClear);
        if steps.is_none() && !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        bar.tick();
        with_bar(|slot| *slot = Some(bar));
    }

    fn advance(&self, done: u64) {
        with_bar(|slot| slot.iter().for_each(|bar| bar.set_position(done)));
    }

    fn downloaded(&self, level: usize, max_error: f64) {
        let text = || format!("downloading: level {level}, error {}", bound(max_error));
        with_bar(|slot| slot.iter().for_each(|bar| bar.set_message(text())));
    }

    fn end(&self) {
        with_bar(|slot| *slot = None);
    }

    fn staging(&self) {
        static HANDLER: Once = Once::new();
        // Without a handler an interrupt leaves a temporary file, which is no reason to refuse the work.
        HANDLER.call_once(|| drop(ctrlc::set_handler(|| tinz_tools::abandon(|| std::process::exit(130)))));
    }
}

/// A count with its thousands set apart.
pub fn count(value: u64) -> impl Display {
    indicatif::HumanCount(value)
}

/// A count with its noun, in the singular or the plural.
pub fn counted(value: u64, [one, many]: [&str; 2]) -> String {
    format!("{} {}", count(value), if value == 1 { one } else { many })
}
