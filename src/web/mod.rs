//! The page: an adapter between a browser and the [desk](crate::app::desk). `view/` renders it, and the
//! scripts in `page/` send what the planner does and draw the answer. They are built in.

mod actions;
mod guard;
mod http;
mod launch;
mod routes;
mod view;

use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub use launch::launch;

use crate::app::desk::Desk;
use crate::base::error::Problem;
use crate::base::language::say;
use guard::Guard;

const BETWEEN_LOOKS: Duration = Duration::from_millis(20);
/// For the answer to the request that ends the program.
const LAST_MOMENT: Duration = Duration::from_millis(300);

pub struct Server {
    site: Arc<Site>,
    ended: Receiver<()>,
}

/// What the requests share.
struct Site {
    desk: Arc<Mutex<Desk>>,
    guard: Guard,
    end: Sender<()>,
}

impl Site {
    /// Each change is on the disk before it counts, so a request that has panicked leaves nothing half done.
    fn desk(&self) -> MutexGuard<'_, Desk> {
        self.desk.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Server {
    /// Listens on 127.0.0.1 alone. Port 0 is any that is free.
    pub fn start(desk: Desk, port: u16) -> Result<Self, Problem> {
        let refuse = |error: std::io::Error| {
            let place = format!("{}:{port}", Ipv4Addr::LOCALHOST);
            Problem::in_file(
                Path::new(&place),
                say!("the page cannot be served here: {error}", error),
                "choose another --port, or leave it out",
            )
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(refuse)?;
        let address = listener.local_addr().map_err(refuse)?;
        let (end, ended) = channel();
        let site = Arc::new(Site {
            desk: Arc::new(Mutex::new(desk)),
            guard: Guard::new(address.port()).map_err(refuse)?,
            end,
        });
        http::serve(listener, Arc::clone(&site)).map_err(refuse)?;
        Ok(Self { site, ended })
    }

    /// With its key.
    pub fn address(&self) -> String {
        self.site.guard.address()
    }

    /// A message to it ends the program, as the page does.
    pub fn end(&self) -> Sender<()> {
        self.site.end.clone()
    }

    /// Until the page ends the program. A search that is running then stops, and its best roster is kept.
    pub fn wait(self) {
        self.ended.recv().ok();
        while self.site.desk().running.as_ref().inspect(|running| running.stop()).is_some() {
            std::thread::sleep(BETWEEN_LOOKS);
        }
        std::thread::sleep(LAST_MOMENT);
    }
}
