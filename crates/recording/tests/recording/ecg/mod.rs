//! The readers of ECG files, and beat detection.

mod aecg;
mod atc;
mod classes;
mod detection;
mod devices;
mod dicom;
mod edf;
#[path = "../../../examples/synthetic_ecg/edf.rs"]
mod edf_file;
mod flac;
mod fusion;
#[path = "../../../examples/synthetic_ecg/heart.rs"]
mod heart;
mod ishne;
mod leads;
mod lookalikes;
mod mitdb;
mod muse;
mod reading;
mod resting;
mod scp;
mod segments;
mod sierra;
mod wav;
mod wfdb;
