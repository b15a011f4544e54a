//! Limits each caller's requests per minute to this process, over all doors together.

use std::net::IpAddr;
use std::num::NonZeroU32;
use std::sync::atomic::Ordering;

use governor::clock::Clock;
use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use tacho_store::Error;
use uuid::Uuid;

use crate::Origin;

/// Whose requests are counted together: a user's or an API key's, or else those from one address.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Caller {
    Known(Uuid),
    Unknown(Option<IpAddr>),
}

pub struct RateLimits {
    per_minute: NonZeroU32,
    requests: DefaultKeyedRateLimiter<Caller>,
    audited_refusals: DefaultKeyedRateLimiter<Caller>,
}

/// A request beyond the limit.
pub struct RateExceeded {
    pub error: Error,
    /// Whether to audit this refusal. It is true once a minute for each caller, so that a flood of
    /// requests does not fill the audit trail.
    pub should_audit: bool,
}

impl RateLimits {
    pub fn new(per_minute: u32) -> Self {
        let per_minute = NonZeroU32::new(per_minute).unwrap_or(NonZeroU32::MIN);
        Self {
            per_minute,
            requests: RateLimiter::keyed(Quota::per_minute(per_minute)),
            audited_refusals: RateLimiter::keyed(Quota::per_minute(NonZeroU32::MIN)),
        }
    }

    /// Counts a request against its caller's limit. A request that was allowed once is not counted
    /// again, so it is never cut off between two of its operations.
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
            should_audit: self.audited_refusals.check_key(&caller).is_ok(),
        })
    }

    pub fn forget_idle_callers(&self) {
        self.requests.retain_recent();
        self.audited_refusals.retain_recent();
    }
}
