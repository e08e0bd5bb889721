//! Unsaved work is written aside as it changes, and offered back after a crash.

mod keeper;
mod slot;

use std::path::{Path, PathBuf};

use super::App;
use super::dialogs::Dialog;
use super::files::Leaving;
use crate::document::{Document, FileError};
use crate::lessons::Lecture;
use keeper::{Keeper, Order};
use slot::{Origin, Slot};

pub struct Recovery {
    folder: PathBuf,
    document: Kept<Document>,
    lecture: Kept<Lecture>,
    /// Abandoned work that the user has yet to be asked about, the next last.
    to_offer: Vec<PathBuf>,
}

/// Abandoned work, as the user is asked about it.
pub struct Offer {
    work: PathBuf,
    pub name: String,
    pub age: String,
}

struct Kept<T> {
    keeper: Keeper,
    /// What the keeper was last given. Until it is given anything, its slot may hold old work.
    given: Option<Option<T>>,
}

impl<T: Clone + PartialEq> Kept<T> {
    fn start(folder: &Path, slot: Option<Slot>) -> Self {
        Self { keeper: Keeper::start(folder.to_owned(), slot), given: None }
    }

    fn follow(&mut self, unsaved: Option<&T>, order: impl FnOnce(T) -> Order) {
        if self.given.as_ref().map(Option::as_ref) != Some(unsaved) {
            self.given = Some(unsaved.cloned());
            self.keeper.order(unsaved.cloned().and_then(order));
        }
    }

    /// Carries on in an abandoned slot, so that its work is never without a copy.
    fn adopt(&mut self, folder: &Path, slot: Slot) {
        self.keeper.order(None);
        *self = Self::start(folder, Some(slot));
    }
}

impl Recovery {
    pub fn start(folder: PathBuf) -> Self {
        let (document, lecture) = (Kept::start(&folder, None), Kept::start(&folder, None));
        Self { to_offer: Slot::abandoned_in(&folder), folder, document, lecture }
    }

    /// The user has saved or given up all there was.
    pub fn finish(self) {
        [self.document.keeper, self.lecture.keeper].iter().for_each(|keeper| keeper.order(None));
    }
}

impl App {
    pub(super) fn keep_unsaved_work(&mut self) {
        let (has_changes, files) = (self.has_changes(), &self.files);
        let Some(recovery) = &mut self.recovery else { return };
        let origin = |name: &str, path: Option<&PathBuf>| Origin {
            name: name.to_owned(),
            file: path.map(|path| (path.clone(), files.fingerprints.get(path).copied())),
        };
        let document = Some(self.editor.history().committed()).filter(|_| has_changes);
        recovery.document.follow(document, |document| {
            let document = self.editor.settings.written_into(&document);
            let origin = origin(&files.name, files.path.as_ref());
            Some((origin, Box::new(move |path| document.save(path))))
        });
        let (lecture, path) = self.lessons.unsaved().unzip();
        recovery.lecture.follow(lecture, |lecture| {
            Some((origin("a lecture", path.flatten()), Box::new(move |path| lecture.save(path))))
        });

        let keepers = [&recovery.document.keeper, &recovery.lecture.keeper];
        if let Some(cause) = keepers.iter().find_map(|keeper| keeper.troubles.try_recv().ok()) {
            self.editor.complain(format!("unsaved work would not survive a crash: {cause}"));
        }
        if self.dialog.is_none()
            && let Some(slot) = recovery.to_offer.pop().and_then(|work| Slot::claim(&work))
        {
            let (age, Slot { work, origin, .. }) = (age_of(&slot.work), slot);
            self.dialog = Some(Dialog::Recover(Offer { work, name: origin.name, age }));
            self.ctx.request_repaint();
        }
    }

    pub(super) fn look_for_abandoned_work(&mut self) {
        let found = self.recovery.as_mut().map(|recovery| {
            recovery.to_offer = Slot::abandoned_in(&recovery.folder);
            recovery.to_offer.len()
        });
        if found.unwrap_or(0) == 0 {
            self.editor.tell(&["No unsaved work was left behind.".into()]);
        }
    }

    /// Other offers wait for File → Recover, since each would take the place of this one.
    pub(super) fn take_offer(&mut self, offer: &Offer) {
        self.recovery.iter_mut().for_each(|recovery| recovery.to_offer.clear());
        match Lecture::is_at(&offer.work) {
            true => self.ask_to_leave_lecture(Leaving::Recover(offer.work.clone())),
            false => self.ask_to_leave(Leaving::Recover(offer.work.clone())),
        }
    }

    pub(super) fn recover(&mut self, work: &Path) {
        if let Err(error) = self.take_over(work) {
            self.dialog =
                Some(Dialog::Failure("The work could not be recovered".into(), error.to_string()));
        }
    }

    fn take_over(&mut self, work: &Path) -> Result<(), FileError> {
        let taken = || FileError::new(work, "another window has recovered or discarded it");
        let slot = Slot::claim(work).ok_or_else(taken)?;
        let Origin { name, file } = slot.origin.clone();
        let (path, fingerprint) = file.unzip();
        let is_lecture = Lecture::is_at(work);
        match is_lecture {
            true => self.show_recovered_lecture(Lecture::open(work)?, path.clone()),
            false => self.show_recovered(Document::open(work)?, path.clone(), &name),
        }
        self.files.fingerprints.extend(path.zip(fingerprint.flatten()));
        match &mut self.recovery {
            Some(Recovery { folder, lecture, .. }) if is_lecture => lecture.adopt(folder, slot),
            Some(Recovery { folder, document, .. }) => document.adopt(folder, slot),
            None => {}
        }
        self.editor.tell(&["Recovered. The changes are still to be saved.".into()]);
        Ok(())
    }
}

impl Offer {
    pub fn discard(&self) {
        Slot::claim(&self.work).into_iter().for_each(Slot::discard);
    }
}

fn age_of(work: &Path) -> String {
    let elapsed = slot::written(work).and_then(|time| time.elapsed().ok()).unwrap_or_default();
    let units = [("days", 86_400), ("hours", 3600), ("minutes", 60)];
    let mut counts = units.into_iter().map(|(unit, seconds)| (elapsed.as_secs() / seconds, unit));
    let told = counts.find(|&(count, _)| count > 1);
    told.map_or("a moment ago".into(), |(count, unit)| format!("{count} {unit} ago"))
}
