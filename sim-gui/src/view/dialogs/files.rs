//! Asking for a file to open or to save, and saving it.

use super::modal;
use crate::model::Wake;
use crate::model::export::{Content, Kind};
use crate::model::job::Job;
use crate::model::session::Session;
use crate::model::source::Source;
use egui::{Context, Key, TextEdit};
use epdsim::Result;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The system's dialog gives no answer both when it is cancelled and when there is none to show.
/// Nobody cancels this fast.
const NO_DIALOG: Duration = Duration::from_millis(600);

/// What a file is opened as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Opening {
    Run,
    /// A run to compare the open one with.
    SecondRun,
}

enum Purpose {
    Open(Opening),
    /// With the open file, which must not be written over.
    Save(Content, Option<PathBuf>),
}

enum Answer {
    Path(PathBuf),
    Cancelled,
    NoDialog,
}

pub struct Files {
    /// Whether to try the system's dialog before our own plain one.
    pub system_dialog: bool,
    pub saving: Option<Job<String>>,
    /// How the last saving went.
    pub outcome: Option<Result<String, String>>,
    asking: Option<Purpose>,
    dialog: Option<Job<Answer>>,
    typed: String,
    to_open: Option<(Opening, PathBuf)>,
    wake: Wake,
}

impl Purpose {
    fn title(&self) -> &'static str {
        match self {
            Self::Open(Opening::Run) => "Open a trace or capture",
            Self::Open(Opening::SecondRun) => "Open a run to compare with",
            Self::Save(content, _) => match content.kind() {
                Kind::Picture => "Save the picture",
                Kind::Animation => "Save an animation of the refreshes in the timeline",
                Kind::Trace => "Save the trace",
            },
        }
    }

    fn extensions(&self) -> &'static [&'static str] {
        if let Self::Save(content, _) = self { content.kind().extensions() } else { &[] }
    }
}

fn folder(session: Option<&Session>) -> PathBuf {
    let file = session.and_then(|session| std::path::absolute(session.source.path()?).ok());
    file.and_then(|file| Some(file.parent()?.into())).or(std::env::current_dir().ok()).unwrap_or_default()
}

impl Files {
    pub fn new(wake: &Wake) -> Self {
        Self {
            system_dialog: true,
            saving: None,
            outcome: None,
            asking: None,
            dialog: None,
            typed: String::new(),
            to_open: None,
            wake: wake.clone(),
        }
    }

    pub fn is_asking(&self) -> bool {
        self.asking.is_some() && self.dialog.is_none()
    }

    pub fn ask_to_open(&mut self, opening: Opening, session: Option<&Session>) {
        self.ask(Purpose::Open(opening), folder(session), String::new());
    }

    pub fn ask_to_save(&mut self, content: Result<Content>, session: &Session) {
        let content = match content {
            _ if self.saving.is_some() => {
                return self.outcome = Some(Err("Another file is being saved.".into()));
            }
            Ok(content) => content,
            Err(error) => return self.outcome = Some(Err(format!("Nothing was saved: {error}"))),
        };
        let stem = match &session.source {
            Source::File(path) => path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            Source::Demo(demo) => demo.name.into(),
            Source::Pipe | Source::Code(_) => "run".into(),
        };
        let (input, extension) = (session.source.path(), content.kind().extensions()[0]);
        let copy =
            if input.and_then(Path::extension).is_some_and(|own| own == extension) { "-copy" } else { "" };
        self.ask(
            Purpose::Save(content, input.map(Into::into)),
            folder(Some(session)),
            format!("{stem}{copy}.{extension}"),
        );
    }

    fn ask(&mut self, purpose: Purpose, folder: PathBuf, name: String) {
        if self.dialog.is_some() {
            return;
        }
        self.typed = folder.join(&name).display().to_string();
        let (title, extensions) = (purpose.title(), purpose.extensions());
        self.asking = Some(purpose);
        self.dialog = self.system_dialog.then(|| {
            Job::start(String::new(), &self.wake, move |_| {
                let (dialog, asked) =
                    (rfd::FileDialog::new().set_title(title).set_directory(folder), Instant::now());
                let path = match extensions {
                    [] => dialog.pick_file(),
                    _ => dialog.add_filter(extensions.join(", "), extensions).set_file_name(name).save_file(),
                };
                let otherwise =
                    if asked.elapsed() < NO_DIALOG { Answer::NoDialog } else { Answer::Cancelled };
                Ok(path.map_or(otherwise, Answer::Path))
            })
        });
    }

    fn answered(&mut self, path: PathBuf) {
        match self.asking.take() {
            Some(Purpose::Save(content, input)) => {
                self.outcome = None;
                self.saving = Some(Job::start("Saving".into(), &self.wake, move |control| {
                    content.save(&path, input, control).map(|()| format!("Saved {}", path.display()))
                }));
            }
            Some(Purpose::Open(opening)) => self.to_open = Some((opening, path)),
            None => {}
        }
        (self.wake)();
    }

    /// Gives the file that the user has chosen to open, or has dropped. One that is dropped on the dialog
    /// answers it.
    pub fn poll(&mut self, mut dropped: Option<(Opening, PathBuf)>) -> Option<(Opening, PathBuf)> {
        if matches!(self.asking, Some(Purpose::Open(_)))
            && let Some((_, path)) = dropped.take()
        {
            self.answered(path);
        }
        match Job::take_result(&mut self.dialog) {
            Some(Ok(Answer::Path(path))) => self.answered(path),
            Some(Ok(Answer::Cancelled)) => self.asking = None,
            Some(Ok(Answer::NoDialog) | Err(_)) | None => {}
        }
        if let Some(result) = Job::take_result(&mut self.saving) {
            self.outcome = Some(result.map_err(|error| format!("Nothing was saved: {error}")));
        }
        self.to_open.take().or(dropped)
    }

    /// Our own plain dialog.
    pub fn ui(&mut self, ctx: &Context) {
        let Some(purpose) = self.asking.as_ref().filter(|_| self.dialog.is_none()) else { return };
        let mut cancelled = false;
        let shown = modal(ctx, purpose.title(), |ui| {
            ui.set_width(520.0);
            let field = ui.add(TextEdit::singleline(&mut self.typed).desired_width(f32::INFINITY).margin(5));
            let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            if ctx.memory(|memory| memory.focused().is_none()) {
                field.request_focus();
            }
            field.accessible_name("Path");
            let replaces = Path::new(self.typed.trim()).is_file();
            let (hint, verb) = match purpose.extensions() {
                [] => ("Type its path, or drop the file on the window.".into(), "Open"),
                _ if replaces => ("There is a file of this name already.".into(), "Replace"),
                known => (format!("The name must end in .{}.", known.join(" or .")), "Save"),
            };
            ui.weak(hint);
            let buttons = ui.horizontal(|ui| {
                let agreed = ui.button(verb).clicked();
                cancelled = ui.button("Cancel").clicked();
                agreed
            });
            buttons.inner || entered
        });
        if shown.inner {
            self.answered(self.typed.trim().into());
        } else if cancelled || shown.should_close() {
            self.asking = None;
        }
    }
}
