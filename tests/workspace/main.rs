//! The workspace on real folders: what it reads, writes and removes.

mod drafting;
mod executions;
mod features;
mod output;
mod project;
mod receipt;
mod scaffolding;
mod serving;
mod settings;
