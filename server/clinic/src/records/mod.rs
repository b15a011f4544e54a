//! Records duties: handing over, erasing and correcting what is held on a subject.

pub mod erasure;
pub mod export;
pub mod filing;
