//! What Tacho offers a plugin while it runs.

use std::ffi::CString;
use std::num::NonZero;

use crate::{Annotations, abi, copy};

/// Annotations, progress, the log and the share of threads. Any thread may use it.
pub struct Host(Link);

enum Link {
    Attached(*const abi::Host),
    /// With the annotations of each window.
    Detached(Vec<Annotations>),
}

// SAFETY: the ABI lets any thread call the host's functions, and the struct never changes.
unsafe impl Sync for Host {}

impl Host {
    /// A host for unit tests: it ignores progress, and logs to standard error.
    pub fn detached() -> Self {
        Self::detached_with(Vec::new())
    }

    /// As [`Self::detached`], with the annotations of each window.
    pub fn detached_with(annotations: Vec<Annotations>) -> Self {
        Self(Link::Detached(annotations))
    }

    /// # Safety
    /// `host` must stay valid for as long as the value lives.
    pub(crate) unsafe fn attached(host: *const abi::Host) -> Self {
        Self(Link::Attached(host))
    }

    /// A copy of the beat classes, spans and intervals as read of one window of this call. An
    /// [`Estimator`](crate::Estimator)'s only window is number 0. A raw series has none.
    pub fn annotations(&self, window: usize) -> Option<Annotations> {
        match self.0 {
            // SAFETY: `attached` demands a host that outlives `self`. The extension of this name
            // has this layout, and it and its answer are either null or as the header describes.
            Link::Attached(host) => unsafe {
                let extension = ((*host).get_extension)(host, abi::EXT_ANNOTATIONS.as_ptr());
                let extension = extension.cast::<abi::HostAnnotations>().as_ref()?;
                Some(copy::annotations(
                    (extension.window)(host, window).as_ref()?,
                ))
            },
            Link::Detached(ref annotations) => annotations.get(window).cloned(),
        }
    }

    /// Reports how much of this call is done, from 0 to 1. It is cheap to call often.
    pub fn progress(&self, fraction: f64) {
        if let Link::Attached(host) = self.0 {
            // SAFETY: `attached` demands a host that outlives `self`.
            unsafe { ((*host).progress)(host, fraction) }
        }
    }

    /// Adds a line to the log, as `eprintln!` also does.
    pub fn log(&self, line: &str) {
        match self.0 {
            // SAFETY: `attached` demands a host that outlives `self`; the host copies the text.
            Link::Attached(host) => unsafe { ((*host).log)(host, c_text(line).as_ptr()) },
            Link::Detached(_) => eprintln!("{line}"),
        }
    }

    /// How many threads may compute at once. Rayon's global pool has this size already.
    pub fn threads(&self) -> usize {
        match self.0 {
            // SAFETY: `attached` demands a host that outlives `self`.
            Link::Attached(host) => unsafe { (*host).threads as usize },
            Link::Detached(_) => std::thread::available_parallelism().map_or(1, NonZero::get),
        }
    }
}

/// `text` for C, with a space in place of each zero byte.
pub fn c_text(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}
