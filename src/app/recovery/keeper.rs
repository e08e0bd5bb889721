//! A thread that keeps a slot up to date, so that no frame waits for the disk.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::slot::{Origin, Slot};
use crate::document::FileError;

/// Changes that follow one within this time are written with it.
const GATHERING: Duration = Duration::from_millis(500);

type Save = Box<dyn FnOnce(&Path) -> Result<(), FileError> + Send>;

/// `None` says that there is nothing unsaved.
pub type Order = Option<(Origin, Save)>;

/// Dropping it finishes the last order, in a panic too.
pub struct Keeper {
    running: Option<(Sender<Order>, JoinHandle<()>)>,
    /// Why work could not be kept. It comes once, until a write has succeeded again.
    pub troubles: Receiver<String>,
}

impl Keeper {
    pub fn start(folder: PathBuf, mut slot: Option<Slot>) -> Self {
        let ((orders, inbox), (complaints, troubles)) = (channel(), channel());
        let thread = std::thread::spawn(move || {
            let mut is_failing = false;
            while let Some(order) = latest(&inbox) {
                let failure = obey(order, &folder, &mut slot).err();
                let was_failing = std::mem::replace(&mut is_failing, failure.is_some());
                failure.filter(|_| !was_failing).map(|cause| complaints.send(cause.to_string()));
            }
        });
        Self { running: Some((orders, thread)), troubles }
    }

    pub fn order(&self, order: Order) {
        self.running.as_ref().map(|(orders, _)| orders.send(order));
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        if let Some((orders, thread)) = self.running.take() {
            drop(orders);
            drop(thread.join());
        }
    }
}

fn latest(inbox: &Receiver<Order>) -> Option<Order> {
    let (mut order, until) = (inbox.recv().ok()?, Instant::now() + GATHERING);
    while let Ok(later) = inbox.recv_timeout(until.saturating_duration_since(Instant::now())) {
        order = later;
    }
    Some(order)
}

fn obey(order: Order, folder: &Path, slot: &mut Option<Slot>) -> Result<(), FileError> {
    let Some((origin, save)) = order else {
        slot.take().into_iter().for_each(Slot::discard);
        return Ok(());
    };
    let failed = |error| FileError::of_system(folder, &error);
    let slot = match slot {
        Some(slot) => slot,
        None => slot.insert(Slot::create(folder).map_err(failed)?),
    };
    slot.set_origin(origin).map_err(failed)?;
    save(&slot.work)
}
