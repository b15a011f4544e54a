//! Limits how fast one caller may ask this process, through whichever door.

use std::net::IpAddr;
use std::num::NonZeroU32;
use std::sync::atomic::Ordering;

use governor::clock::Clock;
use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use tacho_store::Error;
use uuid::Uuid;

use crate::Origin;

/// A user or key, or the address of someone who is neither.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Caller {
    Known(Uuid),
    Unknown(Option<IpAddr>),
}

pub struct Rates {
    per_minute: NonZeroU32,
    requests: DefaultKeyedRateLimiter<Caller>,
    records: DefaultKeyedRateLimiter<Caller>,
}

/// A request beyond the limit.
pub struct RateExceeded {
    pub error: Error,
    /// True once a minute for each caller, so that a flood does not fill the audit trail.
    pub worth_recording: bool,
}

impl Rates {
    pub fn new(per_minute: u32) -> Self {
        let per_minute = NonZeroU32::new(per_minute).unwrap_or(NonZeroU32::MIN);
        Self {
            per_minute,
            requests: RateLimiter::keyed(Quota::per_minute(per_minute)),
            records: RateLimiter::keyed(Quota::per_minute(NonZeroU32::MIN)),
        }
    }

    /// Counts a request. One that has passed is not counted again, so it is never cut off between
    /// two of its operations.
    pub fn count(&self, origin: &Origin, actor: Option<Uuid>) -> Result<(), RateExceeded> {
        if origin.counted.load(Ordering::Relaxed) || actor.is_some_and(|id| id.is_nil()) {
            return Ok(());
        }
        let caller = actor.map_or(Caller::Unknown(origin.address), Caller::Known);
        let Err(until) = self.requests.check_key(&caller) else {
            origin.counted.store(true, Ordering::Relaxed);
            return Ok(());
        };
        let wait_s = until.wait_time_from(self.requests.clock().now()).as_secs() + 1;
        let detail = format!(
            "more than {} requests a minute (the setting limits.requests_per_minute); try again in {wait_s} s",
            self.per_minute
        );
        Err(RateExceeded {
            error: Error::throttled(detail, wait_s),
            worth_recording: self.records.check_key(&caller).is_ok(),
        })
    }

    pub fn forget_idle_callers(&self) {
        self.requests.retain_recent();
        self.records.retain_recent();
    }
}
