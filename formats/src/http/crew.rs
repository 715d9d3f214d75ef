//! How many workers the server will bear, and when to try again or give up.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::client::Client;

/// Enough for a range in each level of a large file, and well within a listen backlog of 64.
const MAX_WORKERS: usize = 32;
/// Tries in a row that may bring nothing new, with a pause that doubles from the first.
const ATTEMPTS: u32 = 5;
const FIRST_PAUSE: Duration = Duration::from_millis(100);
/// Faults in all, so that a server that drops after every few bytes cannot hold us for ever.
const MAX_FAULTS: u32 = 200;
/// The least wait for an answer that suggests that the server is held up by our other connections.
const MIN_GRACE: Duration = Duration::from_secs(1);
/// After this long without a setback the limit doubles, so that a passing fault does not slow a reader for good.
const CALM: Duration = Duration::from_secs(10);

struct Member {
    client: Arc<Client>,
    is_busy: bool,
    /// Whether it may hold a connection that the server has taken up.
    is_served: bool,
    /// Since when its request has had no answer.
    asking: Option<Instant>,
    /// Since when another worker has been free meanwhile. A server that is slow for all starves nobody.
    passed: Option<Instant>,
}

/// The workers, by number. While there are more than the limit, each leaves as soon as it is free and closes
/// its connection, which lets a server with few places turn to those that wait.
pub struct Crew {
    members: BTreeMap<u64, Member>,
    hired: u64,
    limit: usize,
    /// What the limit may rise to: one, unless the server honours ranges.
    ceiling: usize,
    /// How long an answer may take before it is overdue; unknown until the first has come.
    grace: Option<Duration>,
    /// Requests made between two setbacks are one round, and count as one try if they fail.
    round: u64,
    limit_set: Instant,
    /// Whether an answer has been overdue since the last calm.
    is_wary: bool,
    /// No request starts before this.
    resume: Instant,
    in_a_row: u32,
    faults: u32,
}

impl Default for Crew {
    fn default() -> Self {
        Self {
            members: BTreeMap::new(),
            hired: 0,
            limit: 1,
            ceiling: 1,
            grace: None,
            round: 0,
            limit_set: Instant::now(),
            resume: Instant::now(),
            is_wary: false,
            in_a_row: 0,
            faults: 0,
        }
    }
}

impl Crew {
    /// Whether `jobs` are more than the free workers can take, and there is room for another.
    pub fn is_short(&self, jobs: usize) -> bool {
        self.members.len() < self.limit
            && self.members.values().filter(|member| !member.is_busy).count() < jobs
    }

    pub fn is_too_large(&self) -> bool {
        self.members.len() > self.limit
    }

    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Adds a worker and gives its number.
    pub fn join(&mut self, client: Arc<Client>) -> u64 {
        self.hired += 1;
        self.members.insert(
            self.hired,
            Member { client, is_busy: false, is_served: false, asking: None, passed: None },
        );
        self.hired
    }

    pub fn leave(&mut self, worker: u64) {
        if let Some(member) = self.members.remove(&worker) {
            member.client.close();
        }
    }

    /// Breaks off every request.
    pub fn dismiss(&mut self) {
        std::mem::take(&mut self.members).values().for_each(|member| member.client.close());
    }

    /// Marks a worker as busy, and gives the round of its request.
    pub fn start(&mut self, worker: u64) -> u64 {
        self.set(worker, true, Some(Instant::now()));
        self.round
    }

    /// Notes that bytes of the file are on their way. The first such answer tells whether to ask in parallel,
    /// and a whole file in place of a range ends that at any time.
    pub fn answered(&mut self, worker: u64, is_ranged: bool, patience: Duration) {
        if self.grace.is_none() {
            let asked = self.members.get(&worker).and_then(|member| member.asking);
            let took = asked.map_or(Duration::ZERO, |asked| asked.elapsed());
            self.grace = Some((3 * took).max(MIN_GRACE).min(patience / 2));
            (self.limit, self.ceiling) = (MAX_WORKERS, MAX_WORKERS);
        }
        if !is_ranged {
            (self.limit, self.ceiling) = (1, 1);
        }
        self.set(worker, true, None);
        self.members.entry(worker).and_modify(|member| member.is_served = true);
    }

    pub fn progressed(&mut self) {
        self.in_a_row = 0;
    }

    pub fn finished(&mut self, worker: u64) {
        self.set(worker, false, None);
        if self.limit_set.elapsed() >= CALM {
            self.is_wary = false;
            (self.limit, self.limit_set) = ((2 * self.limit).min(self.ceiling), Instant::now());
        }
    }

    /// Notes a passing fault in a request of `round`. The error is the number of tries, if they are used up.
    pub fn failed(&mut self, worker: u64, round: u64, brought_bytes: bool) -> Result<(), u32> {
        self.set(worker, false, None);
        self.members.entry(worker).and_modify(|member| member.is_served = false);
        if round != self.round {
            return Ok(());
        }
        let size = self.members.len();
        self.in_a_row += u32::from(!brought_bytes);
        // A fault in company may be our own doing.
        self.faults += u32::from(size == 1);
        if self.in_a_row >= ATTEMPTS || self.faults >= MAX_FAULTS {
            return Err(self.faults.max(self.in_a_row));
        }
        if size > 1 {
            // The last tries are always made alone, so that a crowd is never the reason to give up.
            self.narrow(if self.in_a_row > 1 { 1 } else { size / 2 });
        }
        self.pause(FIRST_PAUSE * (1 << self.in_a_row) / 2);
        Ok(())
    }

    pub fn pause(&mut self, time: Duration) {
        self.resume = self.resume.max(Instant::now() + time);
    }

    /// What is left of the pause, if there is one.
    pub fn paused(&self) -> Option<Duration> {
        self.resume.checked_duration_since(Instant::now())
    }

    /// For a free worker, whose kept connection may be what the server is waiting on: gives the time until an
    /// answer is overdue. When one is, the worker hangs up, since the server may merely be slow. If that happens
    /// again, the limit falls to the number that have been served.
    pub fn watch(&mut self, worker: u64) -> Option<Duration> {
        let grace = self.grace.filter(|_| !self.is_too_large())?;
        self.members.get(&worker).filter(|member| member.is_served)?;
        let waiting = self.members.values_mut().filter(|member| member.asking.is_some());
        let earliest = waiting.map(|member| *member.passed.get_or_insert_with(Instant::now)).min()?;
        let left = grace.checked_sub(earliest.max(self.limit_set).elapsed());
        if left.is_none() && self.is_wary {
            let served = self.members.values().filter(|member| member.is_served).count();
            self.narrow(served.min(self.members.len() - 1));
        } else if left.is_none() {
            (self.is_wary, self.limit_set) = (true, Instant::now());
            let member = self.members.get_mut(&worker)?;
            member.is_served = false;
            member.client.hang_up();
        }
        left
    }

    fn narrow(&mut self, limit: usize) {
        (self.limit, self.limit_set) = (limit.clamp(1, self.limit), Instant::now());
        self.round += 1;
    }

    fn set(&mut self, worker: u64, is_busy: bool, asking: Option<Instant>) {
        if let Some(member) = self.members.get_mut(&worker) {
            (member.is_busy, member.asking, member.passed) = (is_busy, asking, None);
        }
    }
}
