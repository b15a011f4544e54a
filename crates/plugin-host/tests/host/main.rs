//! The host against real plugins, compiled from `tests/plugins` and run in the real sandbox.

mod abi;
mod annotations;
mod conformance;
mod faults;
mod fixture;
mod libraries;
mod parameters;
mod running;
