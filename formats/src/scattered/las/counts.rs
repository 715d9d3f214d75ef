//! What has been seen of the points in LAS files, and what the user should hear of it.

use std::path::Path;

use crate::message::{Message, Setting, advise};
use crate::scattered::PointSet;
use crate::{Error, Result};

const GROUND: usize = 2;
/// Low and high noise.
const NOISE: [usize; 2] = [7, 18];

/// What [reading](crate::Lidar::read) some parts has counted. That of all parts is the sum, element by element.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PointCounts {
    /// The points in each class, chosen or not, without those that are withheld or outside the box.
    pub classes: [u64; 256],
    /// The chosen points that were left out for having no height.
    pub missing: u64,
}

impl Default for PointCounts {
    fn default() -> Self {
        Self { classes: [0; 256], missing: 0 }
    }
}

impl PointCounts {
    /// Adds those of other parts.
    pub fn add(&mut self, other: &Self) {
        self.classes.iter_mut().zip(other.classes).for_each(|(sum, count)| *sum += count);
        self.missing += other.missing;
    }

    /// Gives `set` the notes and warnings about the `classes` that were chosen.
    pub(in crate::scattered) fn tell(&self, path: &Path, classes: &[u8], set: &mut PointSet) -> Result<()> {
        set.messages.extend(self.review(path, classes)?);
        set.warnings.extend(self.noise(classes));
        Ok(())
    }

    /// A warning, if points that are marked as noise are used without being asked for.
    fn noise(&self, classes: &[u8]) -> Option<Message> {
        let count: u64 = NOISE.iter().map(|&class| self.classes[class]).sum();
        let others = (0..256).filter(|class| self.classes[*class] > 0 && !NOISE.contains(class));
        let others: Vec<_> = others.map(|class| class.to_string()).collect();
        (classes.is_empty() && count > 0).then(|| {
            let cause =
                Message::from(format!("points marked as noise (class 7 or 18), which make spikes: {count}"));
            match others.is_empty() {
                true => cause,
                false => cause.text("; ").set_to(Setting::CLASSES, others.join(",")).text(" leaves them out"),
            }
        })
    }

    /// Refuses a selection that found nothing, and says when one would give bare ground.
    fn review(&self, path: &Path, classes: &[u8]) -> Result<Option<Message>> {
        let present = self.classes.iter().enumerate().filter(|class| *class.1 > 0);
        let present: Vec<_> = present.map(|(class, count)| format!("{class} ({count} points)")).collect();
        let list = present.join(", ");
        if !classes.is_empty()
            && !present.is_empty()
            && classes.iter().all(|&k| self.classes[usize::from(k)] == 0)
        {
            let cause = format!("no point is in the classes {classes:?}, only in {list}");
            return Err(Error::new(
                path,
                cause,
                advise("give ", Setting::CLASSES, " one of those, or leave it out"),
            ));
        }
        let mixed = classes.is_empty() && self.classes[GROUND] > 0 && present.len() > 1;
        Ok(mixed.then(|| {
            Message::from(format!("using every class: {list}; "))
                .set_to(Setting::CLASSES, GROUND)
                .text(" keeps only the ground")
        }))
    }
}
