//! The language server. It reads the same table of steps and runs the same compiler as a build.

mod columns;
mod completion;
mod definition;
mod diagnostics;
mod disk;
mod format;
mod hover;
mod index;
mod names;
mod ownership;
mod requests;
mod server;
mod text;
mod width;
mod wire;

use std::io::{self, BufRead, Write};
use std::sync::mpsc;
use std::thread;

pub use self::disk::FindProject;
pub use self::server::Ending;
use self::server::Server;
use crate::threads;

/// Speaks the Language Server Protocol until the client says `exit` or closes `input`.
pub fn serve(
    mut input: impl BufRead + Send + 'static,
    output: impl Write + Send,
    find_project: FindProject,
) -> io::Result<Ending> {
    let (sender, inbox) = mpsc::channel();
    // Reading goes on during an analysis, so that the edits made meanwhile are all there when it ends.
    thread::Builder::new().spawn(move || {
        std::iter::from_fn(|| wire::read(&mut input)).try_for_each(|message| sender.send(message).ok())
    })?;
    threads::on_large_stack(move || Server::new(output, find_project).run(&inbox))?.map_err(io::Error::other)?
}
