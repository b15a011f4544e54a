//! End-to-end tests. Each reads as a story: this user does this, and sees that.

#![expect(
    clippy::disallowed_methods,
    reason = "the tests' own SQL is run, so it needs no list"
)]

mod harness;

mod access;
mod accounts;
mod audit_seals;
mod audit_trail;
mod backups;
mod clinical_report;
mod clock;
mod cohort_runs;
mod cohort_tables;
mod cohorts;
mod command_line;
mod compatibility;
mod details;
mod episodes;
mod events;
mod faults;
mod fhir;
mod fonts;
mod hl7;
mod hospital;
mod identity;
mod identity_hold;
mod inbox;
mod isolation;
mod joint_analyses;
mod lengths;
mod norms;
mod notices;
mod operations;
mod orders;
mod outages;
mod packages;
mod plugins;
mod queue;
mod recordings;
mod records;
mod reports;
mod review;
mod rhythm;
mod set_aside;
mod signers;
mod site;
mod spec;
mod spec_peers;
mod stale_writes;
mod standing;
mod statements;
mod studies;
mod subjects;
mod time_zone;
mod tutorial;
mod upgrade;
mod uploads;
mod web;
mod withdrawals;
mod worklist;
